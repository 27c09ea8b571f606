(* Remark 34. In a DAG only neighbors are inseparable, and a neighbor that is a descendant is a child.

   With a larger graph in line 1 (Remark 33), H can also point to a grandchild. Algorithm 2 then removes
   that edge by observation alone. *)
From Cycexp Require Export Algorithms.
From Cycexp Require Import Remark9 Proposition17 Examples.

Section Remark34.
Context {V : Vertices}.
Implicit Types (G K : rel V) (x y : V).

Lemma dag_skeleton G r x y : is_dag G -> observable_skeleton G r x y -> skeleton G x y.
Proof.
move=> dag /andP[xy /inseparableP connected].
have : ~~ is_separable G x y D.
  by apply/inseparableP => S query; have := connected S query; case: (r); rewrite ?dag_rules_agree.
rewrite proposition_17_holds // negbK => /orP[//|/andP[_ /hasP[c + /andP[xc yc]]]].
by rewrite ancestors2E !(negPf (dagP _ dag _ _ _)).
Qed.

Lemma dag_first_stage G r K system : is_dag G -> K =2 observable_skeleton G r -> parts_edges system K ->
  same_graph (algorithm_1 (graph_laboratory G r) K system) G.
Proof.
move=> dag observed parted; apply/same_graphP => x y; apply/idP/idP; last first.
  by apply: children_are_found parted x y => u v; rewrite observed; apply/edge_observable/dag_is_dg.
case/only_descendants_are_found/and3P; rewrite observed => /(dag_skeleton dag)/orP[//|yx] _ xy.
by case/negP: (dagP _ dag _ _ yx).
Qed.
End Remark34.

Theorem remark_34_holds : remark_34.
Proof. by move=> V G r color system dag proper colored; apply/dag_first_stage/colored_parts_edges/colored. Qed.

Theorem remark_34_test_holds : remark_34_test.
Proof.
move=> V G r color system dg proper colored.
have same := same_descendants r (edge_observable r dg) (colored_parts_edges proper colored).
rewrite /is_dag dg; congr (_ && _); last by apply: eq_all => x; rewrite (eq_scc same).
by apply/eachP => x; apply/negP => /only_descendants_are_found; rewrite eqxx andbF.
Qed.

Theorem remarks_33_34_combined_is_false_holds : remarks_33_34_combined_is_false.
Proof. by move=> r /(_ _ chain complete (@nat_of_ord 3) isT isT isT); case: r; vm_compute. Qed.

Theorem remarks_33_34_repaired_holds : remarks_33_34_repaired.
Proof.
move=> V G K r color system dag super proper colored; apply/same_graphP/algorithm_2_returns.
- exact: dag_is_dg.
- exact: same_descendants (supergraph_holds_edges super) (colored_parts_edges proper colored).
- exact: dag_is_lifted.
Qed.
