(* Every statement that is proved, under the journal's number. Each stands in full: this file has no
   section and no variable. proofs/ holds a theorem `NAME_holds : NAME` for each.

   V is any finite vertex set and r is either rule. `a -> b` reads "if a then b". A statement without the
   premise `is_dg G` holds even if G has self-loops. Where the paper says that something exists, the
   statement may name it, which says more. *)
From Coq Require Import BinInt.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path fintype.
From Cycexp Require Import Definitions.

(** The definitions that search find what they should. *)

Definition reaches_by_a_directed_path := forall (V : Vertices) (G : rel V) (x y : V),
  reaches G x y <-> exists p, path G x p && (last x p == y).

Definition paths_lists_every_path := forall (V : Vertices) (G : rel V) (x y : V) (p : Steps),
  x != y ->
  (p \in paths G x y) = is_path G x y p.

Definition equivalent_means_same_separations := forall (V : Vertices) (G H : rel V) system r,
  are_equivalent G H system r <->
  forall I x y S, I \in system -> is_query x y S ->
    separates (intervene G I) x y S r = separates (intervene H I) x y S r.

Definition identified_means_no_other_graph := forall (V : Vertices) (G : rel V) system r,
  is_identified G system r <->
  forall H, is_dg H -> are_equivalent G H system r -> forall x y, H x y = G x y.

Definition chromatic_number_is_least := forall (V : Vertices) (K : rel V),
  is_dg K ->
  (exists color, is_optimal color K) /\
  (forall color, is_proper color K -> chromatic_number K <= color_count color).

Definition ceil_log_is_least := forall n base exponent,
  1 < base ->
  (ceil_log n base <= exponent) = (n <= base ^ exponent).

(** Section 2 *)

Definition remark_9_sigma_implies_d := forall (V : Vertices) (G : rel V) (X Y S : seq V),
  are_disjoint X Y S -> is_separated G X Y S Sigma ->
  is_separated G X Y S D.

Definition remark_9_dags := forall (V : Vertices) (G : rel V) (X Y S : seq V),
  is_dag G -> are_disjoint X Y S ->
  is_separated G X Y S D = is_separated G X Y S Sigma.

Definition remark_9_cycles := exists (V : Vertices) (G : rel V) (x y : V) (S : seq V),
  [&& is_dg G, is_query x y S, separates G x y S D & ~~ separates G x y S Sigma].

(** Section 3 *)

Definition proposition_17 := forall (V : Vertices) (G : rel V) (x y : V),
  x != y ->
  is_separable G x y D = ~~ (skeleton G x y || is_virtual_edge G x y).

Definition proposition_19_existence := forall (V : Vertices) (G : rel V),
  exists H, is_acyclification H G.

Definition proposition_19 := forall (V : Vertices) (G H : rel V),
  is_acyclification H G ->
  independence_model G Sigma = independence_model H D.

(* The printed condition is one-sided. It is read for (X, Y) or for (Y, X). *)
Definition corollary_20 := forall (V : Vertices) (G : rel V) (x y : V),
  x != y ->
  observable_skeleton G Sigma x y = meets_scc G x y || meets_scc G y x.

(** Section 4. The lower bounds allow observation on top of the experiments. *)

Definition lemma_21 := forall (V : Vertices) (core : seq V) (x y : V) system r,
  x \in core -> y \in core -> x != y ->
  let G := complete_on core in
  ~~ are_equivalent G (without_edge G x y) system r = singles_out system core y.

Definition theorem_22 := forall (V : Vertices) c system r,
  1 < c <= size (vertices V) -> [each I in system, size I < c - 1] ->
  let G : rel V := hardest_graph c in
  [&& is_dg G, zeta G == c & ~~ is_identified G (observation :: system) r].

(* The method returns the same for two different graphs, so it is wrong about one of them. *)
Definition corollary_23 := forall (V : Vertices) c (method : Method) r,
  let G : rel V := hardest_graph c in
  1 < c <= size (vertices V) -> [each I in asked method (graph_laboratory G r), size I < zeta G - 1] ->
  exists H, [/\ is_dg H, ~~ same_graph H G
              & result method (graph_laboratory H r) = result method (graph_laboratory G r)].

Definition theorem_24 := forall (V : Vertices) c system r,
  1 < c <= size (vertices V) -> size system < c ->
  let G : rel V := hardest_graph c in
  [&& is_dg G, zeta G == c & ~~ is_identified G (observation :: system) r].

Definition corollary_25 := forall (V : Vertices) c (method : Method) r,
  let G : rel V := hardest_graph c in
  1 < c <= size (vertices V) -> size (counted (asked method (graph_laboratory G r))) < zeta G ->
  exists H, [/\ is_dg H, ~~ same_graph H G
              & result method (graph_laboratory H r) = result method (graph_laboratory G r)].

(** Section 5.1 *)

Definition proposition_27 := forall (V : Vertices) (color : V -> nat),
  let system := colored_system color in
  is_colored_system system color && (size system <= colored_bound (color_count color)).

(* X counts as dependent on itself. *)
Definition lemma_29 := forall (V : Vertices) (G : rel V) r (I : seq V) (x : V),
  x \in I ->
  descendants (intervene G I) x = [seq y <- vertices V | (y == x) || ~~ graph_laboratory G r x y [::] I].

Definition lemma_30 := forall (V : Vertices) (G : rel V) r color system (x : V),
  is_dg G -> is_proper color (observable_skeleton G r) -> is_colored_system system color ->
  let H := algorithm_1 (graph_laboratory G r) (observable_skeleton G r) system in
  is_subset (children G x) (children H x) && is_subset (children H x) (descendants G x).

Definition corollary_32 := forall (V : Vertices) (G : rel V) r color system,
  is_dg G -> is_proper color (observable_skeleton G r) -> is_colored_system system color ->
  let H := algorithm_1 (graph_laboratory G r) (observable_skeleton G r) system in
  [each x in vertices V, descendants H x == descendants G x] && (sccs H == sccs G).

Definition remark_33 := forall (V : Vertices) (G K : rel V) r color system,
  is_dg G -> is_supergraph K G -> is_proper color K -> is_colored_system system color ->
  let H := algorithm_1 (graph_laboratory G r) K system in
  [each x in vertices V, descendants H x == descendants G x] && (sccs H == sccs G).

Definition remark_34 := forall (V : Vertices) (G : rel V) r color system,
  is_dag G -> is_proper color (observable_skeleton G r) -> is_colored_system system color ->
  same_graph (algorithm_1 (graph_laboratory G r) (observable_skeleton G r) system) G.

(* The remark's test for a DAG. *)
Definition remark_34_test := forall (V : Vertices) (G : rel V) r color system,
  is_dg G -> is_proper color (observable_skeleton G r) -> is_colored_system system color ->
  is_dag (algorithm_1 (graph_laboratory G r) (observable_skeleton G r) system) = is_dag G.

(* The paper does not combine the two remarks, and they cannot be combined. *)
Definition remarks_33_34_combined_is_false := forall r, ~ forall (V : Vertices) (G K : rel V) color,
  is_dag G -> is_supergraph K G -> is_proper color K ->
  same_graph (algorithm_1 (graph_laboratory G r) K (colored_system color)) G.

Definition remarks_33_34_repaired := forall (V : Vertices) (G K : rel V) r color system,
  is_dag G -> is_supergraph K G -> is_proper color K -> is_colored_system system color ->
  let lab := graph_laboratory G r in
  same_graph (algorithm_2 lab (algorithm_1 lab K system) [:: observation]) G.

(** Section 5.2 *)

Definition proposition_36 := forall (V : Vertices) (G : rel V),
  let system := lifted_system (sccs G) in
  is_lifted_system system (sccs G) && (size system <= zeta G).

Definition lemma_38 := forall (V : Vertices) (G : rel V) r (I : seq V) (x y : V),
  is_dg G -> y \in without x (scc G x) -> x \notin I -> is_subset (without x (scc G x)) I ->
  G y x = ~~ graph_laboratory G r x y [::] I.

Definition lemma_39 := forall (V : Vertices) (G : rel V) r (I : seq V) (x y : V),
  is_dg G -> y \in outside G x -> x \notin I -> is_subset (without x (scc G x)) I ->
  G y x = ~~ graph_laboratory G r x y (without y (outside G x)) I.

(* Any lifted system will do, and any H with the descendants of G, which Corollary 32 supplies. *)
Definition algorithm_2_for_any_lifted_system := forall (V : Vertices) (G H : rel V) r system,
  is_dg G -> [each x in vertices V, descendants H x == descendants G x] -> is_lifted_system system (sccs G) ->
  same_graph (algorithm_2 (graph_laboratory G r) H system) G.

(* The coloring need not be optimal. The bound then counts the colors that it uses. *)
Definition learn_for_any_proper_coloring := forall (V : Vertices) (G : rel V) r color,
  is_dg G -> is_proper color (observable_skeleton G r) ->
  let run := learn (graph_laboratory G r) color in
  [&& same_graph (learned run) G,
      size (experiments run) <= upper_bound (color_count color) (zeta G)
    & is_identified G (observation :: experiments run) r].

Definition corollary_40 := forall (V : Vertices) (G : rel V) r color,
  is_dg G -> is_optimal color (observable_skeleton G r) ->
  let run := learn (graph_laboratory G r) color in
  [&& same_graph (learned run) G,
      size (experiments run) <= upper_bound (chromatic_number (observable_skeleton G r)) (zeta G)
    & is_identified G (observation :: experiments run) r].

(* Table 1: no experiment targets every vertex. *)
Definition table_1_experiment_size := forall (V : Vertices) (lab : @Laboratory V) color,
  [each I in experiments (learn lab color), size I < size (vertices V)].

(* The count is honest: answers under any other experiment change nothing. *)
Definition learn_uses_only_its_experiments := forall (V : Vertices) (lab other : @Laboratory V) color,
  (forall x y S I, I \in observation :: experiments (learn lab color) -> other x y S I = lab x y S I) ->
  learn other color = learn lab color.

Definition remark_41 := forall (V : Vertices) (G : rel V) r color,
  is_dag G -> is_optimal color (observable_skeleton G r) ->
  let run := learn (graph_laboratory G r) color in
  [&& same_graph (h run) G, counted (second_stage run) == [::],
      size (counted (first_stage run)) == colored_bound (chromatic_number (observable_skeleton G r))
    & is_identified G (observation :: first_stage run) r].

(** Section 6. The premise ζ − 1 ≤ M is written ζ ≤ M + 1. A formula that divides by M needs 1 ≤ M. *)

Definition proposition_44 := forall (V : Vertices) M,
  1 <= M < size (vertices V) ->
  let system : seq (seq V) := separating_system M in
  is_separating_system system M && (size system <= separating_bound (size (vertices V)) M).

(* One vertex with M = 0 would refute it for a trivial reason, so that case is left out. *)
Definition theorem_46_as_printed_is_false := ~ forall (V : Vertices) (G : rel V) M,
  1 < size (vertices V) -> is_dg G -> zeta G <= M + 1 -> M < size (vertices V) ->
  exists system, [&& is_lifted_system system (sccs G), within M system
                   & (size system <=? printed_lifted_bound (size (vertices V)) (zeta G) M)%Z].

Definition theorem_46_repaired := forall (V : Vertices) (G : rel V) M,
  zeta G <= M + 1 ->
  let system := bounded_lifted_system M (sccs G) in
  [&& is_lifted_system system (sccs G), within M system
    & (size system <=? lifted_bound (size (vertices V)) (zeta G) M)%Z].

Definition corollary_47_as_printed_is_false := forall r, ~ forall (V : Vertices) (G : rel V),
  is_dg G ->
  exists system, [each I in system, size I + 1 <= zeta G] && is_identified G (observation :: system) r.

Definition corollary_47_repaired := forall (V : Vertices) (G : rel V) r,
  is_dg G ->
  let M := maxn (zeta G - 1) 1 in
  let run := learn_bounded (graph_laboratory G r) M in
  [&& same_graph (learned run) G, within M (experiments run)
    & is_identified G (observation :: experiments run) r].

(* No choice of experiments meets the printed bound, so neither does that of the algorithms. *)
Definition bound_11_as_printed_is_false := forall r, ~ forall (V : Vertices) (G : rel V) M,
  is_dg G -> zeta G <= M + 1 -> 1 <= M < size (vertices V) ->
  exists system, [&& within M system, is_identified G (observation :: system) r
                   & (size system <=? printed_bounded_upper_bound (size (vertices V)) (zeta G) M)%Z].

Definition bound_11_repaired := forall (V : Vertices) (G : rel V) r M,
  is_dg G -> zeta G <= M + 1 -> 1 <= M < size (vertices V) ->
  let run := learn_bounded (graph_laboratory G r) M in
  [&& same_graph (learned run) G, within M (experiments run),
      (size (experiments run) <=? bounded_upper_bound (size (vertices V)) (zeta G) M)%Z
    & is_identified G (observation :: experiments run) r].

(* Table 1 sets this bound beside the lower bound ζ of Theorem 24. *)
Definition table_1_as_printed_is_false := ~ forall n zeta M : nat,
  zeta <= n -> zeta <= M + 1 -> 1 <= M < n ->
  (zeta <=? printed_bounded_upper_bound n zeta M)%Z.

Definition table_1_repaired := forall n zeta M : nat,
  (zeta <=? bounded_upper_bound n zeta M)%Z.

Definition learn_bounded_uses_only_its_experiments := forall (V : Vertices) (lab other : @Laboratory V) M,
  (forall x y S I, I \in observation :: experiments (learn_bounded lab M) -> other x y S I = lab x y S I) ->
  learn_bounded other M = learn_bounded lab M.

(* One reading: that the first stage learns G means, as in Remarks 34 and 41, that H is G. *)
Definition remark_48_for_h_is_false := forall r, ~ forall (V : Vertices) (G : rel V) M,
  is_dag G -> 1 <= M < size (vertices V) ->
  same_graph (h (learn_bounded (graph_laboratory G r) M)) G.

Definition remark_48_repaired := forall (V : Vertices) (G : rel V) r M,
  is_dag G -> 1 <= M < size (vertices V) ->
  let run := learn_bounded (graph_laboratory G r) M in
  [&& same_graph (learned run) G, counted (second_stage run) == [::],
      size (first_stage run) <= separating_bound (size (vertices V)) M
    & is_identified G (first_stage run) r].

(** Beyond the paper *)

(* Some walk, which may repeat vertices, is open exactly if some path is. *)
Definition open_walks := forall (V : Vertices) (G : rel V) r (x y : V) (S : seq V),
  is_query x y S ->
  (exists p, [&& is_walk G x p, end_of x p == y & ~~ is_blocked G S r x p]) <-> ~~ separates G x y S r.

(* What `fast.is_separated` searches for. *)
Definition ancestral_criterion := forall (V : Vertices) (G : rel V) r (X Y S : seq V),
  are_disjoint X Y S ->
  is_separated G X Y S r = ~~ joined_among_ancestors G X Y S r.

(* What `Circuit.separations` computes. *)
Definition closure_formula := forall (V : Vertices) (G : rel V) r (x y : V) (S : seq V),
  is_query x y S ->
  separates G x y S r = ~~ linked G x y S r.

(* Steps 2 to 4 of the lean design, in docs/designs.md. *)
Definition lean_step_2 := forall (V : Vertices) (G : rel V) r color system (x : V),
  is_dg G -> is_proper color (observable_skeleton G r) -> is_colored_system system color ->
  let H := candidate_graph (graph_laboratory G r) (observable_skeleton G r) system in
  is_subset (children G x) (children H x) && is_subset (children H x) (descendants G x).

Definition lean_step_3 := forall (V : Vertices) (G : rel V) r (I : seq V) (x y : V),
  y \in scc G x -> y \in I -> x \notin I -> is_subset (inner_parents G x) I ->
  G y x = ~~ graph_laboratory G r x y [::] I.

Definition lean_step_4 := forall (V : Vertices) (G : rel V) r (I : seq V) (x y : V),
  y \in outside G x -> x \notin I -> is_subset (inner_parents G x) I ->
  G y x = ~~ graph_laboratory G r x y (without y (outside G x)) I.

(* B1 of `fast.inclusion` consists of separations of G, and under σ it implies all the others. *)
Definition b1_is_necessary := forall (V : Vertices) (G : rel V) r rank,
  is_ancestral_order rank G ->
  b1 G G rank r.

Definition b1_is_sufficient_under_sigma := forall (V : Vertices) (G H : rel V) rank (x y : V) (S : seq V),
  is_ancestral_order rank G -> b1 G H rank Sigma -> is_query x y S -> separates G x y S Sigma ->
  separates H x y S Sigma.

(* The rules of `fast.edge_rules`: what the graph under one experiment shows of any twin H. *)
Definition edge_rule_separable := forall (V : Vertices) (G H : rel V) r (I : seq V) (u v : V),
  are_equivalent G H [:: I] r -> v \notin I -> is_separable (intervene G I) u v r ->
  ~~ H u v.

(* The SCC of s has no parents, and is ancestral to u and not to v. *)
Definition edge_rule_source := forall (V : Vertices) (G H : rel V) r (I : seq V) (u v s : V),
  let cut := intervene G I in
  are_equivalent G H [:: I] r -> outside cut s == [::] -> reaches cut s u -> ~~ reaches cut s v ->
  ~~ reaches (intervene H I) u v.

Definition edge_rule_neighbor := forall (V : Vertices) (G H : rel V) r (I : seq V) (u v a : V),
  let cut := intervene G I in
  are_equivalent G H [:: I] r -> u \notin ancestors cut [:: a; v] ->
  ~~ is_separable cut u v r -> ~~ is_separable cut u a r -> is_separable cut a v r ->
  ~~ reaches (intervene H I) u v.

Definition edge_rule_common_child := forall (V : Vertices) (G H : rel V) r (I : seq V) (u v a : V),
  let cut := intervene G I in
  is_dg H -> are_equivalent G H [:: I] r -> v \notin I -> H a v ->
  is_separable cut a u r -> v \in ancestors cut [:: a; u] ->
  ~~ H u v.

Definition edge_rule_certain := forall (V : Vertices) (G H possible : rel V) r (I : seq V) (u v : V),
  are_equivalent G H [:: I] r -> is_subgraph H possible ->
  observable_skeleton (intervene G I) r u v -> ~~ has_other_reason (intervene possible I) u v r ->
  H u v.

(* A bidirected edge is a hidden common parent. *)
Definition hidden_common_parent := forall (V : Vertices) (H : rel V) r (hidden S : seq V) (x y : V),
  [each v in hidden, parents H v == [::]] -> [each v in x :: y :: S, v \notin hidden] -> is_query x y S ->
  let G := directed_part H hidden in
  separates H x y S r <->
  forall p, is_mixed_path G (bidirected_part H hidden) x y p -> is_mixed_blocked G S r x p.
