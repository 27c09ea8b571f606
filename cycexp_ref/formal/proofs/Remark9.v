(* Remark 9. A vertex that blocks under σ also blocks under d. In a DAG every edge leaves its SCC, so the
   same edges are usable under both rules. On a cycle they are not. *)
From Cycexp Require Import Separation Examples.

Lemma sigma_blocks_less (V : Vertices) (G : rel V) x y S : separates G x y S Sigma -> separates G x y S D.
Proof. by apply: sub_all => p; apply: sub_has => -[v [|child rest]] //= /andP[]. Qed.

Theorem remark_9_sigma_implies_d_holds : remark_9_sigma_implies_d.
Proof. by move=> V G X Y S _; apply: sub_all => x; apply: sub_all => y; apply: sigma_blocks_less. Qed.

Lemma dag_rules_agree (V : Vertices) (G : rel V) x y S :
  is_dag G -> is_query x y S -> separates G x y S D = separates G x y S Sigma.
Proof.
move=> /dagP no_cycle query; apply/idP/idP; last exact: sigma_blocks_less.
apply: contraTT; rewrite !connectedP //; apply: walk_mono => // u v /andP[uv].
by rewrite /usable /blocks_by uv sccE (negPf (no_cycle _ _ uv)).
Qed.

Theorem remark_9_dags_holds : remark_9_dags.
Proof.
move=> V G X Y S dag disjoint; apply: eq_in_all => x Xx; apply: eq_in_all => y Yy.
exact: dag_rules_agree dag (disjoint_query disjoint Xx Yy).
Qed.

(* In 3 → 2 → 0 → 1 → 2, the vertex 2 points only inside its SCC. *)
Theorem remark_9_cycles_holds : remark_9_cycles.
Proof.
exists (numbers 4), (graph_on 4 [:: (3, 2); (2, 0); (0, 1); (1, 2)]).
by exists (vertex_at 3 0), (vertex_at 3 3), [:: vertex_at 3 1; vertex_at 3 2]; vm_compute.
Qed.
