(* The premises of every statement can be met on every vertex set of two or more, or three for two edge
   rules. So no premise limits the size, which no test of small graphs could show.

   `can_be_met` turns the statement itself into that claim. A theorem `NAME_met` stands for each statement
   about a vertex set. *)
From Cycexp Require Import Inclusion Proposition19 Proposition27 Proposition36 Twins.

Ltac met_on V statement :=
  lazymatch eval cbv beta zeta in statement with
  | ~ ?rest => met_on V rest
  | forall W : Vertices, @?rest W => met_on V (rest V)
  | is_true (?premise ==> ?rest) => met_on V (premise -> is_true rest)
  | forall a : ?A, @?rest a =>
      lazymatch type of A with
      | Prop => refine (A /\ _); lazymatch rest with fun _ => ?conclusion => met_on V conclusion end
      | _ => let b := fresh in refine (exists b : A, _); met_on V (rest b)
      end
  | _ => exact True
  end.

Notation can_be_met_from least name := (ltac:(
  refine (forall V : Vertices, least <= size (vertices V) -> _ : Prop);
  match goal with V : Vertices |- _ => let statement := eval red in name in met_on V statement end))
  (only parsing).
Notation can_be_met name := (can_be_met_from 2 name) (only parsing).

Section Witnesses.
Context {V : Vertices}.
Local Notation vs := (vertices V).

Lemma two_vertices : 1 < size vs -> exists a b : V, a != b.
Proof.
by case: vs (@uniq_vertices V) => [|a [|b rest]] //= /andP[/norP[ab _] _] _; exists a, b.
Qed.

Definition empty : rel V := fun _ _ => false.

Lemma empty_is_dag : is_dag empty.
Proof. exact/dagP. Qed.

Lemma empty_is_dg : is_dg empty.
Proof. exact: dag_is_dg empty_is_dag. Qed.

Lemma zeta_empty : zeta empty <= 1 + 1.
Proof. by apply: zeta_leq => x; rewrite dag_scc ?empty_is_dag. Qed.

Lemma empty_is_super : is_supergraph empty empty.
Proof. exact/each2P. Qed.

Lemma empty_is_colored : is_proper (fun _ => 0) empty.
Proof. exact/is_properP. Qed.

Lemma optimal : exists color, is_optimal color (observable_skeleton empty D).
Proof. by apply: optimal_exists; apply/eachP => x; rewrite /observable_skeleton eqxx. Qed.

Lemma complete_is_dg : is_dg (@complete V).
Proof. by apply/eachP => x; rewrite /complete eqxx. Qed.

Lemma complete_scc (a b : V) : a != b -> b \in scc complete a.
Proof. by move=> ab; rewrite sccE !connect1 // /complete eq_sym. Qed.

Definition arrow (a b : V) : rel V := fun x y => (x == a) && (y == b).

Lemma arrow_is_dag a b : a != b -> is_dag (arrow a b).
Proof.
move=> ab; apply/dagP => _ _ /andP[/eqP-> /eqP->]; apply/negP => /connect_last[/esym/eqP|[w _ /andP[_]]].
all: exact/negP.
Qed.

Lemma arrow_is_dg a b : a != b -> is_dg (arrow a b).
Proof. by move/arrow_is_dag/dag_is_dg. Qed.

Lemma arrow_outside a b : a != b -> a \in outside (arrow a b) b.
Proof.
move=> ab; have edge : arrow a b a b by rewrite /arrow !eqxx.
by rewrite outsideE connect1 // (dagP _ (arrow_is_dag ab)).
Qed.

Lemma others_hold (G : rel V) x : is_subset (without x (scc G x)) (without x vs).
Proof. by apply/is_subsetP => v; rewrite !withoutE in_vertices => /andP[->]. Qed.

Lemma spared (x : V) : x \notin without x vs.
Proof. by rewrite withoutE eqxx. Qed.

Lemma others_hold_parents (G : rel V) x : is_dg G -> is_subset (inner_parents G x) (without x vs).
Proof.
move=> dg; apply/is_subsetP => v; rewrite mem_filter withoutE in_vertices andbT => /andP[_].
by rewrite mem_those; apply: edge_neq.
Qed.
End Witnesses.

#[local] Hint Resolve empty_is_dag empty_is_dg zeta_empty empty_is_super empty_is_colored complete_is_dg
  complete_scc arrow_is_dg others_hold spared others_hold_parents
  colored_system_is_colored ordered_is_acyclification : met.

(* V has the vertices a and b, and `color` is optimal for its empty graph. *)
Tactic Notation "start" ident(V) ident(a) ident(b) ident(color) :=
  move=> V two; have [a [b ab]] := two_vertices two; have [color best] := @optimal V;
  have /andP[proper _] := best; have ba : b != a := etrans (congr1 negb (eq_sym b a)) ab.
Ltac finish := do !split; auto with met.

Theorem paths_lists_every_path_met : can_be_met paths_lists_every_path.
Proof. by start V a b color; exists empty, a, b, [::]. Qed.

Theorem reaches_by_a_directed_path_met : can_be_met reaches_by_a_directed_path.
Proof. by start V a b color; exists empty, a, b; finish. Qed.

Theorem equivalent_means_same_separations_met : can_be_met equivalent_means_same_separations.
Proof. by start V a b color; exists empty, empty, [::], D; finish. Qed.

Theorem identified_means_no_other_graph_met : can_be_met identified_means_no_other_graph.
Proof. by start V a b color; exists empty, [::], D; finish. Qed.

Theorem chromatic_number_is_least_met : can_be_met chromatic_number_is_least.
Proof. by start V a b color; exists empty; finish. Qed.

Theorem remark_9_sigma_implies_d_met : can_be_met remark_9_sigma_implies_d.
Proof. by start V a b color; exists empty, [::], [::], [::]; finish. Qed.

Theorem remark_9_dags_met : can_be_met remark_9_dags.
Proof. by start V a b color; exists empty, [::], [::], [::]; finish. Qed.

Theorem proposition_17_met : can_be_met proposition_17.
Proof. by start V a b color; exists empty, a, b; finish. Qed.

Theorem proposition_19_existence_met : can_be_met proposition_19_existence.
Proof. by start V a b color; exists empty; finish. Qed.

Theorem proposition_19_met : can_be_met proposition_19.
Proof. by start V a b color; exists empty, (ordered empty); finish. Qed.

Theorem corollary_20_met : can_be_met corollary_20.
Proof. by start V a b color; exists empty, a, b; finish. Qed.

Theorem lemma_21_met : can_be_met lemma_21.
Proof. by start V a b color; exists [:: a; b], a, b, [::], D; rewrite !inE !eqxx orbT. Qed.

Theorem theorem_22_met : can_be_met theorem_22.
Proof. by start V a b color; exists (size (vertices V)), [::], D; rewrite two leqnn. Qed.

Theorem corollary_23_met : can_be_met corollary_23.
Proof. by start V a b color; exists (size (vertices V)), (Return empty), D; rewrite two leqnn. Qed.

Theorem theorem_24_met : can_be_met theorem_24.
Proof. by start V a b color; exists (size (vertices V)), [::], D; rewrite two leqnn (ltnW two). Qed.

Theorem corollary_25_met : can_be_met corollary_25.
Proof.
start V a b color; exists (size (vertices V)), (Return empty), D.
by rewrite zeta_hardest ?two ?leqnn ?(ltnW two).
Qed.

Theorem proposition_27_met : can_be_met proposition_27.
Proof. by start V a b color; exists color; finish. Qed.

Theorem lemma_29_met : can_be_met lemma_29.
Proof. by start V a b color; exists empty, D, [:: a], a; rewrite mem_head. Qed.

Theorem lemma_30_met : can_be_met lemma_30.
Proof. by start V a b color; exists empty, D, color, (colored_system color), a; finish. Qed.

Theorem corollary_32_met : can_be_met corollary_32.
Proof. by start V a b color; exists empty, D, color, (colored_system color); finish. Qed.

Theorem remark_33_met : can_be_met remark_33.
Proof. by start V a b color; exists empty, empty, D, (fun _ => 0), (colored_system (fun _ => 0)); finish. Qed.

Theorem remark_34_met : can_be_met remark_34.
Proof. by start V a b color; exists empty, D, color, (colored_system color); finish. Qed.

Theorem remark_34_test_met : can_be_met remark_34_test.
Proof. by start V a b color; exists empty, D, color, (colored_system color); finish. Qed.

Theorem remarks_33_34_combined_is_false_met : can_be_met remarks_33_34_combined_is_false.
Proof. by start V a b color; exists D, empty, empty, (fun _ => 0); finish. Qed.

Theorem remarks_33_34_repaired_met : can_be_met remarks_33_34_repaired.
Proof. by start V a b color; exists empty, empty, D, (fun _ => 0), (colored_system (fun _ => 0)); finish. Qed.

Theorem proposition_36_met : can_be_met proposition_36.
Proof. by start V a b color; exists empty; finish. Qed.

Theorem lemma_38_met : can_be_met lemma_38.
Proof.
start V a b color; exists complete, D, (without a (vertices V)), a, b.
by rewrite withoutE ba complete_scc //; finish.
Qed.

Theorem lemma_39_met : can_be_met lemma_39.
Proof.
start V a b color; exists (arrow a b), D, (without b (vertices V)), b, a.
by rewrite arrow_outside //; finish.
Qed.

Theorem algorithm_2_for_any_lifted_system_met : can_be_met algorithm_2_for_any_lifted_system.
Proof.
start V a b color; exists empty, empty, D, (lifted_system (sccs empty)).
by rewrite lifted_system_is_lifted; finish; apply/eachP.
Qed.

Theorem learn_for_any_proper_coloring_met : can_be_met learn_for_any_proper_coloring.
Proof. by start V a b color; exists empty, D, color; finish. Qed.

Theorem corollary_40_met : can_be_met corollary_40.
Proof. by start V a b color; exists empty, D, color; finish. Qed.

Theorem table_1_experiment_size_met : can_be_met table_1_experiment_size.
Proof. by start V a b color; exists (graph_laboratory empty D), color; finish. Qed.

Theorem learn_uses_only_its_experiments_met : can_be_met learn_uses_only_its_experiments.
Proof.
start V a b color; exists (graph_laboratory empty D), (graph_laboratory empty D), color.
by finish.
Qed.

Theorem remark_41_met : can_be_met remark_41.
Proof. by start V a b color; exists empty, D, color; finish. Qed.

Theorem proposition_44_met : can_be_met proposition_44.
Proof. by start V a b color; exists 1; finish. Qed.

Theorem theorem_46_as_printed_is_false_met : can_be_met theorem_46_as_printed_is_false.
Proof. by start V a b color; exists empty, 1; finish. Qed.

Theorem theorem_46_repaired_met : can_be_met theorem_46_repaired.
Proof. by start V a b color; exists empty, 1; finish. Qed.

Theorem corollary_47_as_printed_is_false_met : can_be_met corollary_47_as_printed_is_false.
Proof. by start V a b color; exists D, empty; finish. Qed.

Theorem corollary_47_repaired_met : can_be_met corollary_47_repaired.
Proof. by start V a b color; exists empty, D; finish. Qed.

Theorem bound_11_as_printed_is_false_met : can_be_met bound_11_as_printed_is_false.
Proof. by start V a b color; exists D, empty, 1; finish. Qed.

Theorem bound_11_repaired_met : can_be_met bound_11_repaired.
Proof. by start V a b color; exists empty, D, 1; finish. Qed.

Theorem learn_bounded_uses_only_its_experiments_met : can_be_met learn_bounded_uses_only_its_experiments.
Proof. by start V a b color; exists (graph_laboratory empty D), (graph_laboratory empty D), 1; finish. Qed.

Theorem remark_48_for_h_is_false_met : can_be_met remark_48_for_h_is_false.
Proof. by start V a b color; exists D, empty, 1; finish. Qed.

Theorem remark_48_repaired_met : can_be_met remark_48_repaired.
Proof. by start V a b color; exists empty, D, 1; finish. Qed.

Theorem open_walks_met : can_be_met open_walks.
Proof. by start V a b color; exists empty, D, a, b, [::]; rewrite query_nil. Qed.

Theorem ancestral_criterion_met : can_be_met ancestral_criterion.
Proof. by start V a b color; exists empty, D, [:: a], [:: b], [::]; rewrite /are_disjoint /= inE ab. Qed.

Theorem closure_formula_met : can_be_met closure_formula.
Proof. by start V a b color; exists empty, D, a, b, [::]; rewrite query_nil. Qed.

Theorem lean_step_2_met : can_be_met lean_step_2.
Proof. by start V a b color; exists empty, D, color, (colored_system color), a; finish. Qed.

Theorem lean_step_3_met : can_be_met lean_step_3.
Proof.
start V a b color; exists complete, D, (without a (vertices V)), a, b.
by rewrite [b \in without _ _]withoutE ba in_vertices; finish.
Qed.

Theorem lean_step_4_met : can_be_met lean_step_4.
Proof.
start V a b color; exists (arrow a b), D, (without b (vertices V)), b, a.
by rewrite arrow_outside //; finish.
Qed.

Section MoreWitnesses.
Context {V : Vertices}.
Implicit Types (G : rel V) (a b : V).

Definition position (v : V) := index v (vertices V).

Lemma empty_is_ordered : is_ancestral_order position empty.
Proof. by apply/each2P => x y; apply/implyP => /eqP/index_vertices_inj->; apply: scc_refl. Qed.

Lemma empty_separates G a b r : G =2 empty -> a != b -> separates G a b [::] r.
Proof.
move=> none ab; apply/negPn/negP => /connected_has_neighbor[|v]; by rewrite ?query_nil ?none.
Qed.

Lemma empty_connect G a b : G =2 empty -> connect G a b = (a == b).
Proof. by move=> none; apply/idP/eqP => [/connect_last[//|[w _]]|->]; rewrite ?none. Qed.

Lemma equivalent_refl G system r : are_equivalent G G system r.
Proof. exact/equivalentP. Qed.
End MoreWitnesses.

Theorem b1_is_necessary_met : can_be_met b1_is_necessary.
Proof. by start V a b color; exists empty, D, position; rewrite empty_is_ordered. Qed.

Theorem b1_is_sufficient_under_sigma_met : can_be_met b1_is_sufficient_under_sigma.
Proof.
start V a b color; exists empty, empty, position, a, b, [::].
by rewrite b1_is_necessary_holds ?empty_is_ordered ?query_nil ?empty_separates.
Qed.

Theorem edge_rule_separable_met : can_be_met edge_rule_separable.
Proof.
start V a b color; exists empty, empty, D, [::], a, b; rewrite equivalent_refl; do !split.
by apply/separableP; exists [::]; rewrite ?query_nil ?empty_separates.
Qed.

Theorem edge_rule_source_met : can_be_met edge_rule_source.
Proof.
start V a b color; exists empty, empty, D, [::], a, b, a; rewrite equivalent_refl !reachesE !empty_connect //.
do !split=> //; rewrite -[_ == _]negbK -has_filter; apply/hasPn => v /ancestorsP[w].
by rewrite inE empty_connect // => /eqP-> /eqP->; rewrite scc_refl.
Qed.

Theorem edge_rule_certain_met : can_be_met edge_rule_certain.
Proof.
start V a b color; exists (arrow a b), (arrow a b), (arrow a b), D, [::], a, b; rewrite equivalent_refl.
have edge : arrow a b a b by rewrite /arrow !eqxx.
do !split; first by apply/each2P => x y; apply: implybb.
  by rewrite /observable_skeleton ab edge_inseparable // /intervene edge.
by rewrite /has_other_reason /intervene /arrow (negPf ba); apply/hasPn => c _; rewrite andbF.
Qed.

Theorem hidden_common_parent_met : can_be_met hidden_common_parent.
Proof. by start V a b color; exists empty, D, [::], [::], a, b; rewrite query_nil. Qed.

(* Two rules speak of three vertices. In a → c ← b, a and b are separable, and c is an ancestor of neither.
   In a → c → b they are separable, and c is an ancestor of b. *)
Section Three.
Context {V : Vertices}.
Variables a b c : V.
Hypotheses (ab : a != b) (ac : a != c) (bc : b != c).

Definition collider : rel V := fun x y => (x != c) && (y == c).
Definition line : rel V := fun x y => (x == a) && (y == c) || (x == c) && (y == b).

Lemma collider_sink v : connect (intervene collider [::]) c v -> c = v.
Proof. by case/connectP=> -[_ ->//|w p /andP[/andP[]]]; rewrite /collider eqxx. Qed.

Lemma collider_separable : is_separable (intervene collider [::]) a b D.
Proof.
rewrite proposition_17_holds // /is_virtual_edge /skeleton {1 2 3 4}/intervene {1 2 3 4}/collider.
rewrite (negPf ac) (negPf bc) /=; apply/hasPn => v; rewrite ancestors2E.
apply: contraL => /andP[/andP[/andP[_ /eqP->] _] _].
by apply/norP; split; apply/negP => /collider_sink/esym; apply/eqP.
Qed.

Lemma line_is_dg : is_dg line.
Proof.
by apply/eachP => v; apply/norP; split; [apply: contra ac|apply: contra bc] => /andP[/eqP<- /eqP<-].
Qed.

Lemma line_separable : is_separable (intervene line [::]) a b D.
Proof.
have ba : b != a by rewrite eq_sym.
have no_child v : intervene line [::] b v = false by rewrite /intervene /line (negPf ba) (negPf bc).
rewrite proposition_17_holds // /is_virtual_edge /skeleton no_child {1 2}/intervene {1 2}/line.
by rewrite (negPf ac) (negPf bc) andbF /=; apply/hasPn => v _; rewrite no_child andbF.
Qed.
End Three.

Lemma three_vertices (V : Vertices) : 2 < size (vertices V) -> exists a b c : V, [/\ a != b, a != c & b != c].
Proof.
case: (vertices V) (@uniq_vertices V) => [|a [|b [|c rest]]] //=.
by case/and3P=> /norP[ab /norP[ac _]] /norP[bc _] _ _; exists a, b, c.
Qed.

Theorem edge_rule_neighbor_met : can_be_met_from 3 edge_rule_neighbor.
Proof.
move=> V /three_vertices[a [b [c [ab ac bc]]]]; exists (collider c), (collider c), D, [::], c, b, a.
rewrite equivalent_refl (collider_separable ab ac bc) !(separable_sym _ c); do !split.
- by rewrite ancestors2E; apply/norP; split; apply/negP => /collider_sink/esym; apply/eqP.
- by apply: edge_inseparable; rewrite /intervene /collider bc eqxx.
- by apply: edge_inseparable; rewrite /intervene /collider ac eqxx.
Qed.

Theorem edge_rule_common_child_met : can_be_met_from 3 edge_rule_common_child.
Proof.
move=> V /three_vertices[a [b [c [ab ac bc]]]]; exists (line a b c), (line a b c), D, [::], b, c, a.
rewrite equivalent_refl line_is_dg // line_separable //; do !split; first by rewrite /line !eqxx.
by rewrite ancestors2E orbC connect1 // /intervene /line !eqxx orbT.
Qed.
