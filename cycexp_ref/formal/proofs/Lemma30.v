(* Lemma 30, and step 2 of the lean design. An experiment that holds x and not its child y keeps the edge
   x → y, so the two are dependent. By Lemma 29, whatever depends on a target is its descendant. *)
From Cycexp Require Export Lemma29 Colorings.

Section Lemma30.
Context {V : Vertices}.
Implicit Types (G H K : rel V) (system : seq (seq V)) (x y : V).

(* All that the first stage needs of its experiments. *)
Definition parts_edges system G := forall x y, G x y -> parts system x y.

Lemma colored_parts_edges system color K :
  is_proper color K -> is_colored_system system color -> parts_edges system K.
Proof. by move=> /is_properP proper /each2P colored x y /proper; apply/implyP. Qed.

Lemma child_is_dependent G r I x y : G x y -> x \in I -> y \notin I -> ~~ graph_laboratory G r x y [::] I.
Proof.
move=> xy Ix Iy; apply: edge_connects; last exact/andP.
by rewrite query_nil; apply: contraNneq Iy => <-.
Qed.

Lemma dependent_is_descendant G r I x y : x \in I -> ~~ graph_laboratory G r x y [::] I -> connect G x y.
Proof.
by move=> Ix; case: (eqVneq x y) => [->//|xy]; rewrite dependent_on_target //; apply: connect_intervene.
Qed.

Lemma children_are_found G r K system :
  subrel G K -> parts_edges system K -> subrel G (algorithm_1 (graph_laboratory G r) K system).
Proof.
move=> sub parted x y xy; rewrite /algorithm_1 storedE.
apply: sub_has (parted _ _ (sub _ _ xy)) => I /andP[Ix Iy].
by rewrite Ix sub // child_is_dependent // andbT; apply: contraNneq Iy => ->.
Qed.

Lemma only_descendants_are_found G r K system x y :
  algorithm_1 (graph_laboratory G r) K system x y -> [&& K x y, x != y & connect G x y].
Proof.
by rewrite /algorithm_1 storedE eq_sym => /hasP[I _ /and4P[Ix -> -> /(dependent_is_descendant Ix)]].
Qed.

Lemma between G H x : subrel G H -> subrel H (connect G) ->
  is_subset (children G x) (children H x) && is_subset (children H x) (descendants G x).
Proof.
move=> lower upper; apply/andP; split; apply/is_subsetP => y; rewrite !mem_those ?reachesE.
  exact: lower.
exact: upper.
Qed.
End Lemma30.

Theorem lemma_30_holds : lemma_30.
Proof.
move=> V G r color system x dg proper colored; apply: between.
  exact: children_are_found (edge_observable r dg) (colored_parts_edges proper colored).
by move=> u v /only_descendants_are_found/and3P[].
Qed.

Theorem lean_step_2_holds : lean_step_2.
Proof.
move=> V G r color system x dg proper colored; apply: between => u v.
  move=> uv; rewrite /candidate_graph edge_observable //; apply/allP => I _.
  by apply/implyP => /andP[]; apply: child_is_dependent.
case/andP=> /(colored_parts_edges proper colored)/hasP[I listed parted] /allP/(_ I listed).
by rewrite parted; apply: dependent_is_descendant; case/andP: parted.
Qed.
