(* Calls the definitions, and the premises of the statements, on data from Python. *)
From Coq Require Import BinInt.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div fintype.
From Cycexp Require Import Definitions.

Inductive Data := Number of nat | Negative of nat | Items of seq Data.

Definition items d := if d is Items s then s else [::].
Definition to_nat d := if d is Number k then k else 0.
Definition next (arguments : seq Data) := head (Number 0) arguments.

Definition of_bool (b : bool) := Number b.
Definition of_integer z := if z is Zneg _ then Negative (Z.abs_nat z) else Number (Z.abs_nat z).
Definition of_seq {A} (f : A -> Data) s := Items (map f s).
Definition of_pair {A B} (f : A -> Data) (g : B -> Data) e := Items [:: f e.1; g e.2].

Section Vertices.
Context {V : Vertices} (some : V).
Definition of_vertex (v : V) := Number (index v (vertices V)).

Definition to_rule d := if to_nat d is 0 then D else Sigma.
Definition to_vertex d := nth some (vertices V) (to_nat d).
Definition to_set d := map to_vertex (items d).
Definition to_system d := map to_set (items d).
Definition to_graph d := from_edges [seq (nth some e 0, nth some e 1) | e <- to_system d].
Definition to_coloring d (v : V) := nth 0 (map to_nat (items d)) (index v (vertices V)).

(* A method that asks once under each experiment of a system. *)
Definition to_method d : Method :=
  foldr (fun I rest => Ask some some [::] I (fun _ => rest)) (Return complete) (to_system d).

(* A laboratory whose answers follow no graph, so that each argument of each question matters. *)
Definition to_laboratory d : @Laboratory V := fun x y S I =>
  let weight X := sumn [seq (index v (vertices V)).+1 | v <- X] in
  (to_nat d + weight [:: x] * weight [:: x; y] + 2 * weight S + 3 * weight I) %% 5 < 2.
End Vertices.

Ltac decode some A d :=
  constr:(ltac:(first
    [ exact (to_nat d) | exact (to_rule d) | exact (to_vertex some d) | exact (to_set some d)
    | exact (to_system some d) | exact (to_graph some d) | exact (to_coloring d) | exact (to_method some d)
    | exact (to_laboratory d) | exact (map to_nat (items d))
    | fail 1 "no data stands for" A ]) : A).

Ltac encoder V :=
  first [ exact of_bool | exact Number | exact of_integer | exact (@of_vertex V)
        | refine (of_seq _); encoder V | refine (of_pair _ _); encoder V ].

(* A function's value on a list of arguments. *)
Ltac call V some f arguments :=
  lazymatch eval hnf in ltac:(let T := type of f in exact T) with
  | ?A -> _ => let a := decode some A (next arguments) in call V some (f a) (behead arguments)
  | ?B => refine ((_ : B -> Data) f); encoder V
  end.

(* The same condition, with each observable skeleton computed once. *)
Definition stored_skeleton V G r := @stored V (observable_skeleton G r).
Ltac remembering condition :=
  lazymatch condition with
  | context around [@observable_skeleton ?V ?G ?r] =>
      let condition := context around [stored_skeleton V G r] in remembering condition
  | _ => condition
  end.

(* Goes through a statement, and gives each quantified variable its argument. `premises` collects whatever
   stands before an arrow. One that is not Boolean is an error, so none can be overlooked. *)
Ltac instantiate_with V some statement arguments premises finish :=
  let go rest arguments premises := instantiate_with V some rest arguments premises finish in
  lazymatch eval cbv beta zeta in statement with
  | ~ ?rest => go rest arguments premises
  | forall W : Vertices, @?rest W => go (rest V) arguments premises
  | is_true ?premise -> ?rest => let premise := remembering premise in go rest arguments (premises && premise)
  | is_true (?premise ==> ?rest) => go (is_true rest) arguments (premises && premise)
  | forall a : ?A, @?rest a =>
      let a := decode some A (next arguments) in go (rest a) (behead arguments) premises
  | ?conclusion => finish premises conclusion
  end.

Ltac premises_of V some name arguments :=
  let statement := eval red in name in
  instantiate_with V some statement arguments true ltac:(fun premises _ => exact (of_bool premises)).

(* A conclusion that does not compute gives the empty list. *)
Ltac conclusion_of V some name arguments :=
  let statement := eval red in name in
  instantiate_with V some statement arguments true ltac:(fun _ conclusion =>
    lazymatch conclusion with
    | is_true ?b => exact (of_bool b)
    | ?a = ?b => exact (of_bool (a == b))
    | _ => exact (Items [::])
    end).
