(* Remark 48. The bounded first stage has no skeleton, so for a chain of three H also points from the first
   vertex to the last. But the SCCs of a DAG are single vertices. So any experiment that spares x serves
   x in Algorithm 2, and the second stage needs no new one. *)
From Cycexp Require Import Bound11 Examples.

Theorem remark_48_for_h_is_false_holds : remark_48_for_h_is_false.
Proof. by move=> r /(_ _ chain 1 isT isT); case: r; vm_compute. Qed.

Lemma another_vertex (V : Vertices) (x : V) : 1 < size (vertices V) -> exists y : V, y != x.
Proof.
move=> two; have /allPn[y _] : ~~ is_subset (vertices V) [:: x]; last by rewrite inE; exists y.
by apply: contraTN two => /is_subsetP/(uniq_leq_size uniq_vertices); rewrite -leqNgt.
Qed.

Theorem remark_48_repaired_holds : remark_48_repaired.
Proof.
move=> V G r M dag range; cbv zeta; have dg := dag_is_dg dag; have /andP[positive less] := range.
have parted : parts_edges (@separating_system V M) complete by move=> x y; apply: separating_parts.
have [-> ->] := learn_bounded_returns r dg parted; apply/and4P; split=> //.
- rewrite nothing_counted // => -[//|v bin] /flatten_mapP[blocks /(dag_blocks dag) empty listed].
  suff : v \in flatten blocks by rewrite empty.
  by rewrite -(perm_mem (first_fit_contents M blocks)); apply/flattenP; exists (v :: bin); rewrite ?mem_head.
- by rewrite size_separating_system.
apply: (systems_identify dg _ parted) => [H /complete_holds_edges //|]; apply: dag_is_lifted => // x.
have [y /parted] := another_vertex x (leq_ltn_trans positive less).
by apply: sub_has => I /andP[].
Qed.
