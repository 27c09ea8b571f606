(* The definitions, to be read beside cycexp_ref/spec. They all compute.
   This file and Statements.v are all that a reader has to trust.

   Most have the names that they have in Python, where `is_dag` is `is_acyclic` and `zeta` is `largest_scc`.
   Short helpers, such as `is_subset`, spell out what Python writes in place. A notion that is marked
   "Coq only" has no function in the spec to be read beside it.

   A set is a list, and a graph is a relation: `G x y` says that x → y.

     x \in S, x \notin S     membership           ~~ a, a && b, a || b    not, and, or
     x == y, x != y          equality             [&& a, b & c]           a && b && c
     [::], [:: x; y]         lists                [|| a, b | c]           a || b || c
     x :: s, s ++ t          joining them         a ==> b                 if a then b
     iota a k                a, …, a + k − 1      a %/ b, a %% b          quotient, remainder
     [seq f x | x <- s & p x]                     Python's [f(x) for x in s if p(x)]

     [/\ a, b & c]           a, b and c, for propositions
     a = b                   on Booleans: a exactly if b
     (…)%Z                   computed in the integers, where a difference can be negative
     a <=? b                 a ≤ b for integers, as a Boolean
     find p s                the position, from 0, of the first member with p, or the size of s if none has it
     undup s                 s with each member at its last occurrence only
     path G x p              x, followed by the list p, is a directed walk in G                 *)
From Coq Require Import BinInt.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq div path fintype fingraph.

Notation "[ 'each' x 'in' s , p ]" := (all (fun x => p) s) (at level 0, x name).
Notation "[ 'any' x 'in' s , p ]" := (has (fun x => p) s) (at level 0, x name).

(** vertices.py *)

(* Any finite type, with the list of its elements. MathComp's own `enum` does not compute. *)
Record Vertices := { vertex :> finType; vertices : seq vertex; vertices_enum : vertices = enum vertex }.

Fixpoint subsets {A} (s : seq A) : seq (seq A) :=
  if s is v :: rest then let without := subsets rest in without ++ map (cons v) without else [:: [::]].

(* Each member at its first occurrence. *)
Definition distinct {A : eqType} (s : seq A) := rev (undup (rev s)).

(** bounds.py. Subtraction on `nat` stops at 0, so the bounds that subtract are integers. *)

Definition ceil_div a b := (a + b - 1) %/ b.
Definition ceil_log n base := find (fun exponent => n <= base ^ exponent) (iota 0 n).

Definition colored_bound colors := 2 * ceil_log colors 2.
Definition upper_bound colors zeta := colored_bound colors + zeta.
Definition separating_bound n M := let a := ceil_div n M in a * ceil_log n a.

Coercion Z.of_nat : nat >-> Z.

(* Division on Z rounds down. *)
Definition printed_lifted_bound (n zeta M : Z) := (zeta * (1 + (n - zeta - 1) / (M - zeta + 2)))%Z.
Definition lifted_bound (n zeta M : Z) := (zeta * (1 + Z.max 0 ((n - zeta - 1) / (M - zeta + 2))))%Z.
Definition printed_bounded_upper_bound (n zeta M : nat) :=
  (separating_bound n M + printed_lifted_bound n zeta M)%Z.
Definition bounded_upper_bound (n zeta M : nat) := (separating_bound n M + lifted_bound n zeta M)%Z.

Inductive Rule := D | Sigma.

Section Definitions.
Context {V : Vertices}.
Local Notation vs := (vertices V).
Implicit Types (G H K : rel V) (x y z v : V) (X Y S I core : seq V) (r : Rule) (color : V -> nat).
Implicit Types (system components : seq (seq V)).

Definition is_subset X Y := [each v in X, v \in Y].
Definition are_disjoint X Y S := [each v in X, v \notin Y ++ S] && [each v in Y, v \notin S].
Definition without y X := [seq v <- X | v != y].
Definition pairs := [seq (x, y) | x <- vs, y <- vs].

(** graph.py *)

Definition edges G := [seq e <- pairs | G e.1 e.2].
Definition from_edges (listed : seq (V * V)) : rel V := fun x y => (x, y) \in listed.
Definition same_graph G H := edges G == edges H.

(* The same relation, with its edges computed once. *)
Definition stored G := from_edges (edges G).

Definition is_dg G := [each x in vs, ~~ G x x].
Definition all_graphs := map from_edges (subsets [seq e <- pairs | e.1 != e.2]).

Definition parents G x := [seq y <- vs | G y x].
Definition children G x := [seq y <- vs | G x y].

(* Depth-first search. `reaches_by_a_directed_path` says what it finds. *)
Definition reaches G x y := y \in dfs (children G) (size vs) [::] x.
Definition ancestors G S := [seq v <- vs | [any s in S, reaches G v s]].
Definition descendants G x := [seq v <- vs | reaches G x v].
Definition scc G x := [seq v <- vs | reaches G v x && reaches G x v].
Definition sccs G := distinct [seq scc G x | x <- vs].

Definition largest components := foldr maxn 0 (map size components).
Definition zeta G := largest (sccs G).
Definition is_dag G := is_dg G && [each x in vs, [each y in scc G x, y == x]].

Definition observation : seq V := [::].
Definition intervene G I : rel V := fun x y => G x y && (y \notin I).

(** separation.py *)

(* A walk from x is its steps: whether the edge points forward, and the vertex that it leads to. *)
Definition Steps := seq (bool * V).
Definition has_step G x (forward : bool) v := if forward then G x v else G v x.
Definition end_of x (p : Steps) := last x (unzip2 p).

Fixpoint is_walk G x (p : Steps) :=
  if p is (forward, v) :: rest then has_step G x forward v && is_walk G v rest else true.
Definition is_path G x y p := [&& is_walk G x p, end_of x p == y & uniq (x :: unzip2 p)].

(* Each inner vertex, with those of its two neighbors on the walk that it points to. *)
Fixpoint passages x (p : Steps) : seq (V * seq V) :=
  if p is (arrives, v) :: ((leaves, w) :: _) as rest
  then (v, (if arrives then [::] else [:: x]) ++ (if leaves then [:: w] else [::])) :: passages v rest
  else [::].

(* `paths_lists_every_path` says that this search misses nothing. *)
Fixpoint extend G y (fuel : nat) (seen : seq V) x : seq Steps :=
  if fuel is fuel.+1 then
    flatten [seq map (cons step) (if step.2 == y then [:: [::]] else extend G y fuel (step.2 :: seen) step.2)
            | step <- [seq (forward, v) | forward <- [:: true; false], v <- vs]
            & (step.2 \notin seen) && has_step G x step.1 step.2]
  else [::].
Definition paths G x y := extend G y (size vs) [:: x] x.

(* Definitions 7 and 8. A collider points to neither neighbor. *)
Definition blocks G S r (passage : V * seq V) :=
  let: (v, points_to) := passage in
  if points_to is [::] then v \notin ancestors G S
  else if r is D then v \in S
  else (v \in S) && [any child in points_to, child \notin scc G v].

Definition is_blocked G S r x p := has (blocks G S r) (passages x p).
Definition separates G x y S r := [each p in paths G x y, is_blocked G S r x p].
Definition is_separated G X Y S r := [each x in X, [each y in Y, separates G x y S r]].

(* Definition 10. *)
Definition is_query x y S := [&& x != y, x \notin S & y \notin S].
Definition queries := [seq q <- [seq (e, S) | e <- pairs, S <- subsets vs] | is_query q.1.1 q.1.2 q.2].
Definition independence_model G r := [seq q <- queries | separates G q.1.1 q.1.2 q.2 r].

(** equivalence.py. Exactly the listed experiments count. *)

(* Definition 14. *)
Definition are_equivalent G H system r :=
  [each I in system, independence_model (intervene G I) r == independence_model (intervene H I) r].
Definition is_identified G system r := [each H in all_graphs, are_equivalent G H system r ==> same_graph H G].

(** skeleton.py. An undirected graph is a symmetric relation. *)

Definition skeleton G : rel V := fun x y => G x y || G y x.
Definition complete : rel V := fun x y => x != y.
Definition is_supergraph K G := [each x in vs, [each y in vs, skeleton G x y ==> K x y]].

(* Definition 15. *)
Definition is_separable G x y r := [any S in subsets vs, is_query x y S && separates G x y S r].
Definition observable_skeleton G r : rel V := fun x y => (x != y) && ~~ is_separable G x y r.

(* Definition 16, and the condition of Corollary 20. *)
Definition is_virtual_edge G x y :=
  ~~ skeleton G x y && [any child in ancestors G [:: x; y], G x child && G y child].
Definition meets_scc G x y := (y \in scc G x) || [any z in scc G x, G y z].

(** acyclification.py *)

(* Definition 18. *)
Definition is_acyclification H G :=
  is_dag H && [each x in vs, [each y in vs,
    if y \notin scc G x then H x y == [any z in scc G y, G x z] else (y != x) ==> H x y || H y x]].

(** lower_bound.py *)

Definition complete_on core : rel V := fun x y => [&& x \in core, y \in core & x != y].
Definition without_edge G a b : rel V := fun x y => G x y && ((x, y) != (a, b)).
Definition singles_out system core y := [any I in system, [each v in core, (v \in I) == (v != y)]].

(* Coq only: the complete graph on the first c vertices, with the others isolated. *)
Definition hardest_graph c := complete_on (take c vs).

(** coloring.py *)

Definition is_proper color K := [each x in vs, [each y in vs, K x y ==> (color x != color y)]].
Definition colors color := sort leq (undup (map color vs)).
Definition color_count color := size (colors color).

(* Coq only, all three. `colorings` is every way to give the colors 1, …, k to the listed vertices. *)
Fixpoint colorings k X : seq (V -> nat) :=
  if X is x :: rest
  then [seq (fun v => if v == x then c else color v) | c <- iota 1 k, color <- colorings k rest]
  else [:: fun _ => 0].
Definition chromatic_number K :=
  find (fun k => [any color in colorings k vs, is_proper color K]) (iota 0 (size vs)).
Definition is_optimal color K := is_proper color K && (color_count color == chromatic_number K).

(** systems.py *)

Definition parts system x y := [any I in system, (x \in I) && (y \notin I)].
Definition within M system := [each I in system, size I <= M].

(* Definition 26, and the construction of Proposition 27. *)
Definition is_colored_system system color :=
  [each x in vs, [each y in vs, (color x != color y) ==> parts system x y]].
Definition number color v := 1 + index (color v) (colors color).
Definition colored_system color :=
  [seq [seq v <- vs | number color v %/ 2 ^ i %% 2 == bit]
  | i <- iota 0 (ceil_log (color_count color) 2), bit <- [:: 1; 0]].

(* Definition 35, and the construction of Proposition 36. *)
Definition serves I x X := is_subset X I && (x \notin I).
Definition is_lifted_system system components :=
  [each S in components, [each x in S, [any I in system, serves I x (without x S)]]].
Definition lifted_blocks components :=
  [seq [seq take i S ++ drop (i + 1) S | S <- components & i < size S] | i <- iota 0 (largest components)].
Definition lifted_system components := map flatten (lifted_blocks components).

(* Definition 43, and our construction for Proposition 44. *)
Definition is_separating_system system M :=
  within M system && [each x in vs, [each y in vs, (x != y) ==> parts system x y]].
Definition letter a k position := (k + if position is 0 then 0 else k %/ a ^ position) %% a.
Definition separating_system M :=
  let a := ceil_div (size vs) M in
  [seq [seq v <- vs | letter a (index v vs) position == wanted]
  | position <- iota 0 (ceil_log (size vs) a), wanted <- iota 0 a].

(* The construction of Theorem 46. *)
Fixpoint place M (bins : seq (seq V)) block :=
  if bins is bin :: rest then
    if size bin + size block <= M then (bin ++ block) :: rest else bin :: place M rest block
  else [:: block].
Definition first_fit M (blocks : seq (seq V)) := foldl (place M) [::] blocks.
Definition bounded_lifted_system M components := flatten (map (first_fit M) (lifted_blocks components)).

(** laboratory.py *)

(* `lab x y S I`: whether x and y are independent given S, under do(I). *)
Definition Laboratory := V -> V -> seq V -> seq V -> bool.
Implicit Type lab : Laboratory.

(* The one assumption: under every experiment, independence is separation in the intervened graph. *)
Definition graph_laboratory G r : Laboratory := fun x y S I => separates (intervene G I) x y S r.

(* Coq only: G_r^obs, from a laboratory's answers. In Python the laboratory itself supplies it. *)
Definition observed_skeleton lab : rel V :=
  stored (fun x y => (x != y) && ~~ [any S in subsets vs, is_query x y S && lab x y S observation]).

(* Coq only: any algorithm that uses conditional independence alone. Each question may depend on the
   answers so far. *)
Inductive Method := Return (G : rel V) | Ask x y S I (next : bool -> Method).

(* Coq only, all four: what a method is told, what it returns, and the experiments that it asks about. *)
Definition as_set I := [seq v <- vs | v \in I].
Definition answer lab x y S I := is_query x y S && lab x y S (as_set I).
Fixpoint result (method : Method) lab :=
  match method with Return G => G | Ask x y S' I' next => result (next (answer lab x y S' I')) lab end.
Fixpoint asked (method : Method) lab :=
  if method is Ask x y S' I' next then as_set I' :: asked (next (answer lab x y S' I')) lab else [::].

(* Coq only. Observation is not counted, and an experiment counts once. *)
Definition counted system := distinct [seq I <- system | I != observation].

(** algorithms.py. They see a laboratory and never the graph. *)

(* Lines 4 to 9. The result is H, and D_X is the children of X in H. *)
Definition algorithm_1 lab K system : rel V :=
  stored (fun x y => [any I in system, [&& x \in I, K x y, y != x & ~~ lab x y [::] I]]).

Definition outside G x := [seq v <- ancestors G [:: x] | v \notin scc G x].

(* Lines 3 to 11. *)
Definition algorithm_2 lab H system : rel V :=
  stored (fun y x =>
    if [seq I <- system | serves I x (without x (scc H x))] is chosen :: _ then
      (y \in without x (scc H x)) && ~~ lab x y [::] chosen
      || (y \in outside H x) && ~~ lab x y (without y (outside H x)) chosen
    else false).

Record Run := { first_stage : seq (seq V); h : rel V; second_stage : seq (seq V); learned : rel V }.
Definition experiments run := counted (first_stage run ++ second_stage run).

(* Coq only: what `learn` and `learn_bounded` share. *)
Definition both_stages lab K first (second_for : seq (seq V) -> seq (seq V)) :=
  let H := algorithm_1 lab K first in
  let second := second_for (sccs H) in
  {| first_stage := first; h := H; second_stage := second; learned := algorithm_2 lab H second |}.

(* Line 2 of Algorithm 1 takes any coloring, so here it is an argument. *)
Definition learn lab color := both_stages lab (observed_skeleton lab) (colored_system color) lifted_system.
Definition learn_bounded lab M := both_stages lab complete (separating_system M) (bounded_lifted_system M).

(** Beyond the paper: fast/separation.py, bulk/circuit.py and designs/lean.py *)

(* The edges by which no conditioned vertex blocks. *)
Definition blocks_by G S r v child := (v \in S) && (if r is D then true else child \notin scc G v).
Definition usable G S r : rel V := fun v child => G v child && ~~ blocks_by G S r v child.

Definition joined_among_ancestors G X Y S r :=
  let A := ancestors G (X ++ Y ++ S) in
  let joins u v := [&& u \in A, v \in A & skeleton (usable G S r) u v] in
  [any x in X, [any y in Y, reaches joins x y]].

Definition have_common_ancestor G x y := [any v in vs, reaches G v x && reaches G v y].
Definition linked G x y S r :=
  let step := stored (have_common_ancestor (stored (usable G S r))) in
  [any v in vs, reaches (fun a b => step a b && (b \in S)) x v && step v y].

Definition candidate_graph lab K system : rel V :=
  fun x y => K x y && [each I in system, (x \in I) && (y \notin I) ==> ~~ lab x y [::] I].
Definition inner_parents G x := [seq v <- parents G x | v \in scc G x].

(** fast/inclusion.py *)

(* `rank` lists the SCCs, ancestors first. *)
Definition is_ancestral_order (rank : V -> nat) G :=
  [each x in vs, [each y in vs, (G x y ==> (rank x <= rank y)) && ((rank x == rank y) ==> (y \in scc G x))]].
Definition outer_parents G x := [seq v <- vs | (v \notin scc G x) && [any z in scc G x, G v z]].

(* In H, each SCC of G is separated, given its parents, from the rest of the earlier SCCs. *)
Definition b1 G H (rank : V -> nat) r :=
  [each x in vs, let given := outer_parents G x in
    is_separated H (scc G x) [seq v <- vs | (rank v < rank x) && (v \notin given)] given r].

(** fast/edge_rules.py *)

Definition is_subgraph H G := [each x in vs, [each y in vs, H x y ==> G x y]].

(* What else than u → v can make u and v inseparable. *)
Definition has_other_reason G (u v : V) r :=
  G v u || if r is D then [any child in scc G u ++ scc G v, G u child && G v child]
           else [any z in without v (scc G v), G u z] || [any z in scc G u, G v z].

(** mixed/separation.py. A mixed graph is its directed edges G and its bidirected edges B. *)

Definition MixedSteps := seq (option bool * V).

(* A bidirected edge, which points neither way, has None. *)
Fixpoint is_mixed_walk G (B : rel V) x (p : MixedSteps) :=
  if p is (direction, v) :: rest
  then (if direction is Some forward then has_step G x forward v else B x v) && is_mixed_walk G B v rest
  else true.
Definition is_mixed_path G B x y p := [&& is_mixed_walk G B x p, last x (unzip2 p) == y & uniq (x :: unzip2 p)].

Fixpoint mixed_passages x (p : MixedSteps) : seq (V * seq V) :=
  if p is (arrives, v) :: ((leaves, w) :: _) as rest
  then (v, (if arrives == Some false then [:: x] else [::]) ++ (if leaves == Some true then [:: w] else [::]))
       :: mixed_passages v rest
  else [::].
Definition is_mixed_blocked G S r x p := has (blocks G S r) (mixed_passages x p).

(* The mixed graph that H stands for, if some vertices without parents are hidden. They are isolated in it. *)
Definition directed_part H (hidden : seq V) : rel V := fun x y => H x y && (x \notin hidden).
Definition bidirected_part H (hidden : seq V) : rel V :=
  fun x y => (x != y) && [any parent in hidden, H parent x && H parent y].

End Definitions.
