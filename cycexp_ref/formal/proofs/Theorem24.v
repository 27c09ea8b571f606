(* Theorem 24 and Corollary 25. An experiment singles out at most one vertex of the core, the first that
   it spares. So fewer than c experiments miss one. *)
From Cycexp Require Export Twins.

Lemma few_experiments_leave_twin (V : Vertices) c (system : seq (seq V)) r :
  1 < c <= size (vertices V) -> size system < c -> has_twin (hardest_graph c) system r.
Proof.
move=> range few; have [default _] := core_member range; pose core := take c (vertices V).
pose spared (I : seq V) := head default [seq v <- core | v \notin I].
have /allPn[y core_y missed] : ~~ is_subset core (map spared system).
  apply: contraTN few => /is_subsetP/(uniq_leq_size (uniq_core c)).
  by rewrite size_map size_core // -leqNgt.
apply: (twin_at range r core_y); apply: contra missed => /hasP[I listed /allP targets].
apply/mapP; exists I => //; rewrite /spared (@eq_in_filter _ _ (pred1 y)).
  by rewrite filter_pred1_uniq ?uniq_core.
by move=> v /targets/eqP->; rewrite negbK.
Qed.

Theorem theorem_24_holds : theorem_24.
Proof.
move=> V c system r range few; cbv zeta; rewrite complete_on_is_dg zeta_hardest // eqxx.
exact/twin_not_identified/few_experiments_leave_twin.
Qed.

Theorem corollary_25_holds : corollary_25.
Proof.
move=> V c method r G range; rewrite zeta_hardest // => few.
exact: twin_fools (few_experiments_leave_twin r range few) (@counted_with_observation _ _).
Qed.
