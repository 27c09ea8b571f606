(* Lemma 38, and step 3 of the lean design, which asks less of the experiment.

   By Lemma 29, the target y and x are dependent exactly if a directed path leads from y to x. Its last
   vertex before x is a parent of x inside the SCC. That is a target, which nothing else reaches, so it is y. *)
From Cycexp Require Export Lemma29.

Lemma inner_parentsE (V : Vertices) (G : rel V) x v : (v \in inner_parents G x) = (v \in scc G x) && G v x.
Proof. by rewrite mem_filter [v \in parents G x]mem_those. Qed.

Theorem lean_step_3_holds : lean_step_3.
Proof.
move=> V G r I x y; rewrite sccE => /andP[_ x_reaches_y] Iy Ix /is_subsetP targets.
have yx : y != x by apply: contraNneq Ix => <-.
rewrite /graph_laboratory -separates_sym ?query_nil // (dependent_on_target G r Iy yx).
apply/idP/idP => [edge|/connect_last[/eqP|[w yw /andP[wx _]]]]; first exact/connect1/andP.
  by rewrite (negPf yx).
suff Iw : w \in I by rewrite (connect_target Iw yw).
by rewrite targets // inner_parentsE sccE wx connect1 // (connect_trans x_reaches_y (connect_intervene yw)).
Qed.

Lemma rest_holds_inner_parents (V : Vertices) (G : rel V) x I :
  is_dg G -> is_subset (without x (scc G x)) I -> is_subset (inner_parents G x) I.
Proof.
move=> dg /is_subsetP targets; apply/is_subsetP => v; rewrite inner_parentsE => /andP[member vx].
by rewrite targets // withoutE member (edge_neq dg vx).
Qed.

Theorem lemma_38_holds : lemma_38.
Proof.
move=> V G r I x y dg rest Ix targets; apply: lean_step_3_holds => //.
- by move: rest; rewrite withoutE => /andP[].
- exact: (allP targets).
- exact: rest_holds_inner_parents.
Qed.
