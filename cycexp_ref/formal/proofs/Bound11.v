(* Bound (11). The bounded algorithms are the two stages with the complete graph in line 1, and with the
   systems of Proposition 44 and Theorem 46.

   As printed the bound allows 6 experiments at n = ζ = 7 and M = 6, where Theorem 24 demands 7. *)
From Coq Require Import ZArith.
From mathcomp Require Import zify.
From Cycexp Require Export Algorithms Proposition44 Theorem46.
From Cycexp Require Import Theorem24 Examples.

Section Bounded.
Context {V : Vertices}.
Variables (G : rel V) (r : Rule) (M : nat).
Hypotheses (dg : is_dg G) (parted : parts_edges (@separating_system V M) complete).
Local Notation run := (learn_bounded (graph_laboratory G r) M).

Lemma complete_holds_edges (H : rel V) : is_dg H -> subrel H complete.
Proof. by move=> dg_H x y; apply: edge_neq. Qed.

Lemma learn_bounded_returns : second_stage run = bounded_lifted_system M (sccs G) /\ same_graph (learned run) G.
Proof. exact: both_stages_return dg (complete_holds_edges dg) parted (bounded_is_lifted G M). Qed.

Lemma learn_bounded_identifies : is_identified G (observation :: experiments run) r.
Proof.
apply: (run_identifies (K := complete)) => // [H /complete_holds_edges //|].
by rewrite learn_bounded_returns.1 bounded_is_lifted.
Qed.

Lemma learn_bounded_within : 0 < M -> zeta G <= M + 1 -> within M (experiments run).
Proof.
move=> positive limit; apply/allP => I; rewrite countedE mem_cat learn_bounded_returns.1 => /andP[_ /orP[]].
  exact: (allP (separating_within positive)).
exact: (allP (bounded_within limit)).
Qed.
End Bounded.

Theorem bound_11_repaired_holds : bound_11_repaired.
Proof.
move=> V G r M dg limit range; cbv zeta; have /andP[positive _] := range.
have parted : parts_edges (@separating_system V M) complete by move=> x y; apply: separating_parts.
have [second ->] := learn_bounded_returns r dg parted.
rewrite learn_bounded_within // learn_bounded_identifies // andbT; apply/Z.leb_le.
set run := learn_bounded _ M; have := size_experiments run.
rewrite second size_separating_system /bounded_upper_bound.
by move: (size (experiments run)) (size_bounded limit); lia.
Qed.

Theorem bound_11_as_printed_is_false_holds : bound_11_as_printed_is_false.
Proof.
move=> r /(_ (numbers 7) (hardest_graph 7) 6 (complete_on_is_dg _)).
have range : 1 < 7 <= size (vertices (numbers 7)) by [].
rewrite zeta_hardest // size_numbers => /(_ isT isT)[system /and3P[_ identified /Z.leb_le]].
have -> : printed_bounded_upper_bound 7 7 6 = 6%Z by [].
move=> few; have {}few : size system < 7 by move: (size system) few; lia.
by case/negP: (twin_not_identified (few_experiments_leave_twin r range few)).
Qed.
