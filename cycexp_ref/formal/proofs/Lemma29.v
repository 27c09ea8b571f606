(* Lemma 29. No edge points into a target, so a walk leaves it forwards. Given nothing, an open walk has
   no collider, so it goes on forwards. *)
From Cycexp Require Export Separation.

Lemma dependent_on_target (V : Vertices) (G : rel V) r I (x y : V) : x \in I -> x != y ->
  ~~ graph_laboratory G r x y [::] I = connect (intervene G I) x y.
Proof.
move=> Ix xy; apply/idP/idP; rewrite connectedP ?query_nil //; last first.
  by move=> path; apply: walk_directed; apply: connect_mono path => u v uv; apply: free_usable.
move=> w; have : false || (x \in I) by [].
elim: w => [//|head u v /usable_edge uv _ IH _|head u v /usable_edge/andP[_ /negPf->] collider _ _].
  exact: connect_trans (connect1 uv) (IH _).
by rewrite orbF => /collider.
Qed.

Theorem lemma_29_holds : lemma_29.
Proof.
move=> V G r I x Ix; apply: eq_filter => y; rewrite reachesE.
by case: (eqVneq x y) => [->|xy]; [rewrite connect0|rewrite dependent_on_target].
Qed.
