(* Theorem 22 and Corollary 23. To single out one of c vertices takes the other c − 1 as targets, so
   smaller experiments single out none. *)
From Cycexp Require Import Twins.

Lemma small_experiments_leave_twin (V : Vertices) c (system : seq (seq V)) r :
  1 < c <= size (vertices V) -> [each I in system, size I < c - 1] -> has_twin (hardest_graph c) system r.
Proof.
move=> range /allP small; have [y core_y] := core_member range; apply: (twin_at range r core_y).
apply/hasPn => I /small; apply: contraTN => /allP targets.
rewrite -leqNgt -(size_others range core_y); apply: uniq_leq_size; first exact/filter_uniq/uniq_core.
by move=> v; rewrite withoutE => /andP[vy /targets/eqP->].
Qed.

Theorem theorem_22_holds : theorem_22.
Proof.
move=> V c system r range small; cbv zeta; rewrite complete_on_is_dg zeta_hardest // eqxx.
exact/twin_not_identified/small_experiments_leave_twin.
Qed.

Theorem corollary_23_holds : corollary_23.
Proof.
move=> V c method r G range; rewrite zeta_hardest // => small.
by apply: twin_fools (small_experiments_leave_twin r range small) _ => I listed; rewrite inE listed orbT.
Qed.
