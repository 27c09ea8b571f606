(* Corollary 47. Run the bounded algorithms with M = max(ζ − 1, 1).

   As printed it leaves a DAG only observation, under which 0 → 1 looks like 1 → 0. *)
From mathcomp Require Import zify.
From Cycexp Require Import Bound11 Examples.

Theorem corollary_47_repaired_holds : corollary_47_repaired.
Proof.
move=> V G r dg; cbv zeta; set M := maxn _ _.
have parted : parts_edges (@separating_system V M) complete.
  move=> x y xy; apply: (separating_parts _ xy).
  have two : 2 <= size (vertices V) by apply: (@uniq_size _ [:: x; y]); rewrite /= inE andbT.
  have : zeta G <= size (vertices V) by apply: zeta_leq => v; apply/uniq_size/uniq_scc.
  by rewrite /M; move: (size _) two; lia.
by rewrite (learn_bounded_returns r dg parted).2 learn_bounded_identifies // learn_bounded_within // /M; lia.
Qed.

Theorem corollary_47_as_printed_is_false_holds : corollary_47_as_printed_is_false.
Proof.
pose G := graph_on 2 [:: (0, 1)]; pose H := graph_on 2 [:: (1, 0)].
move=> r /(_ _ G isT)[system /andP[/allP empty /identifiedP alone]].
suff /(alone H isT)/same_graphP : are_equivalent G H (observation :: system) r by [].
apply/allP => I listed; have -> : I = observation.
  by case/predU1P: listed => // /empty; case: I => // v rest; rewrite addn1.
by case: (r); vm_compute.
Qed.
