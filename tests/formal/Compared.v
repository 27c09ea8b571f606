(* What test_definitions.py compares with the spec. It has a function of the same name for each. *)
From Coq Require Import BinInt.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq fintype.
From Cycexp Require Import Definitions.

Section Compared.
Variable V : Vertices.
Local Notation vs := (vertices V).
Implicit Types (G H K : rel V) (X Y S I core : seq V) (system components : seq (seq V)) (lab : @Laboratory V).

Definition structure G :=
  (sccs G, (zeta G, (is_dag G,
   [seq [:: parents G x; children G x; descendants G x; scc G x; outside G x; inner_parents G x] | x <- vs]))).

Definition intervention G S := (ancestors G S, edges (intervene G S)).

Definition all_paths G := [seq paths G e.1 e.2 | e <- edges complete].

Definition separation G r := independence_model G r.

Definition separation_of_sets G X Y S r := are_disjoint X Y S && is_separated G X Y S r.

Definition skeletons G :=
  [seq edges (fun x y => (x != y) && K x y)
  | K <- [:: skeleton G; is_virtual_edge G; meets_scc G; observable_skeleton G D; observable_skeleton G Sigma]].

Definition acyclification H G := is_acyclification H G.

Definition equivalence G H system r := are_equivalent G H system r.

Definition identification G system r := is_identified G system r.

Definition lower_bound_graphs core (x y : V) system :=
  (singles_out system core y,
   [seq edges G | G <- [:: complete_on core; without_edge (complete_on core) x y; hardest_graph (size core)]]).

Definition coloring K (color : V -> nat) :=
  [:: is_proper color K : nat; color_count color; chromatic_number K; is_optimal color K : nat].

Definition constructions G (color : V -> nat) M :=
  [:: colored_system color; lifted_system (sccs G); separating_system M; bounded_lifted_system M (sccs G)].

Definition kinds_of_system system G (color : V -> nat) M :=
  [:: is_colored_system system color; is_lifted_system system (sccs G); is_separating_system system M;
      within M system && is_lifted_system system (sccs G)].

Definition bounds (n zeta M : nat) : seq Z :=
  [:: upper_bound n zeta : Z; separating_bound n M : Z; printed_lifted_bound n zeta M; lifted_bound n zeta M;
      printed_bounded_upper_bound n zeta M; bounded_upper_bound n zeta M].

Let shown (run : @Run V) := (edges (h run), (edges (learned run), experiments run)).

Definition learning G r color := shown (learn (graph_laboratory G r) color).

Definition bounded_learning G r M := shown (learn_bounded (graph_laboratory G r) M).

Definition steps_on_any_answers lab K G system :=
  [seq edges H | H <- [:: algorithm_1 lab K system; candidate_graph lab K system;
                          algorithm_2 lab G (system ++ lifted_system (sccs G))]].

(* A direction is 0 for backward, 1 for forward and 2 for bidirected. *)
Definition mixed_path G (B : rel V) S r (x y : V) (directions : seq nat) X :=
  let p := zip [seq if k is 2 then None else Some (k == 1) | k <- directions] X in
  (is_mixed_path G B x y p, is_mixed_blocked G S r x p).

Definition hidden_parents H (hidden : seq V) :=
  (edges (directed_part H hidden), edges (bidirected_part H hidden)).

Definition local_property G H (rank : V -> nat) := (is_ancestral_order rank G, b1 G H rank Sigma).
End Compared.
