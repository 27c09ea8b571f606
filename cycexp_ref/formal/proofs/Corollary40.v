(* Corollary 40 and Remark 41. Propositions 27 and 36 supply the two systems and their sizes. A graph that
   agrees with G under observation has its observable skeleton, so the same coloring serves for both. *)
From Cycexp Require Import Remark34 Proposition27 DistinctExperiments.

Section Corollary40.
Context {V : Vertices}.
Variable r : Rule.
Implicit Types (G H : rel V) (system : seq (seq V)).

Lemma observed_skeletonE G : observed_skeleton (graph_laboratory G r) =2 observable_skeleton G r.
Proof.
move=> x y; rewrite /observed_skeleton storedE; congr (_ && ~~ _).
by apply: eq_has => S; apply/andb_id2l/separates_observation.
Qed.

Lemma observed_holds_edges G system H : is_dg H -> are_equivalent G H (observation :: system) r ->
  subrel H (observed_skeleton (graph_laboratory G r)).
Proof.
move=> dg /equivalent_answers/(eq_observed_skeleton (mem_head _ _)) <- x y.
by rewrite observed_skeletonE; apply: edge_observable.
Qed.

Variables (G : rel V) (color : V -> nat).
Hypotheses (dg : is_dg G) (proper : is_proper color (observable_skeleton G r)).
Local Notation run := (learn (graph_laboratory G r) color).

Lemma colors_part_edges : parts_edges (colored_system color) (observed_skeleton (graph_laboratory G r)).
Proof.
by move=> x y; rewrite observed_skeletonE; apply: colored_parts_edges proper (colored_system_is_colored _) x y.
Qed.

Lemma learn_returns : second_stage run = lifted_system (sccs G) /\ same_graph (learned run) G.
Proof.
apply: both_stages_return dg _ colors_part_edges (lifted_system_is_lifted G) => x y.
by rewrite observed_skeletonE; apply: edge_observable.
Qed.
End Corollary40.

Theorem learn_for_any_proper_coloring_holds : learn_for_any_proper_coloring.
Proof.
move=> V G r color dg proper; cbv zeta; have [second ->] := learn_returns dg proper.
apply/and3P; split=> //.
  by rewrite (leq_trans (size_experiments _)) // second size_lifted_system size_colored_system.
apply: (run_identifies dg (observed_holds_edges (G := G) (system := _))); first exact: colors_part_edges.
by rewrite second lifted_system_is_lifted.
Qed.

(* An optimal coloring is a proper one with χ colors. *)
Theorem corollary_40_holds : corollary_40.
Proof. by move=> V G r color dg /andP[proper /eqP <-]; apply: learn_for_any_proper_coloring_holds. Qed.

Theorem remark_41_holds : remark_41.
Proof.
move=> V G r color dag /andP[proper /eqP <-]; cbv zeta; have dg := dag_is_dg dag.
have parted := colors_part_edges proper; have [-> _] := learn_returns dg proper; apply/and4P; split.
- exact: dag_first_stage dag (observed_skeletonE r G) parted.
- by rewrite nothing_counted // => I /mapP[blocks /(dag_blocks dag) empty ->].
- by rewrite [first_stage _]/= counted_colored_system size_colored_system.
- by apply: (systems_identify dg (observed_holds_edges (G := G) (system := _))); last exact: dag_is_lifted.
Qed.
