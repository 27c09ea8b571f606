(* The edge rules. Each finds a separation of G that the edge, or the ancestor, would break in a twin H.
   The separating set is empty, or is the other ancestors of the pair, which separate it if any set does.
   The rule for certain edges reads Proposition 17 and Corollary 20 in H. *)
From Cycexp Require Import Corollary20.

Section EdgeRules.
Context {V : Vertices}.
Variable r : Rule.
Implicit Types (G H : rel V) (a u v x y : V) (S : seq V).

Lemma separable_neq G x y : is_separable G x y r -> x != y.
Proof. by case/separableP=> S /andP[]. Qed.

Lemma ancestors_separate G x y : is_separable G x y r -> separates G x y (other_ancestors G x y) r.
Proof.
move=> separable; have xy := separable_neq separable; case: r separable => separable.
  by move: separable; rewrite proposition_17_holds // => /norP[]; apply: other_ancestors_separate.
have := corollary_20_holds G xy; rewrite /observable_skeleton separable andbF => /esym/norP[].
exact: other_ancestors_sigma_separate.
Qed.

Lemma walk_append (U : rel V) C y u head x : walk U C u head x -> walk U C y true u -> walk U C y head x.
Proof.
move=> + onward; elim=> [?|? a b ab _ rest|? a b ba collider _ rest]; first exact: walk_any_head.
  exact: Along rest.
exact: Against rest.
Qed.

(* Given nothing, a walk goes up and then down. *)
Lemma walk_has_top G y head x : walk (usable G [::] r) [::] y head x ->
  if head then connect G x y else [any top in vertices V, connect G top x && connect G top y].
Proof.
have down (b : bool) u : connect G u y ->
    if b then connect G u y else [any top in vertices V, connect G top u && connect G top y].
  by case: b => // uy; apply/anyP; exists u; rewrite connect0.
elim=> [?|? u v /usable_edge uv _ vy|[] u v /usable_edge vu collider _ /anyP[top /andP[up top_y]]].
- exact/down/connect0.
- exact/down/(connect_trans (connect1 uv)).
- by have := collider isT.
- by apply/anyP; exists top; rewrite (connect_trans up (connect1 vu)).
Qed.

Lemma dependent_by_common_ancestor G x y : x != y ->
  reflect (exists2 top, connect G top x & connect G top y) (~~ separates G x y [::] r).
Proof.
move=> xy; apply: (iffP idP); rewrite connectedP ?query_nil //.
  by case/walk_has_top/anyP=> top /andP[]; exists top.
have free : subrel G (usable G [::] r) by move=> u v uv; apply: free_usable.
by case=> top /(connect_mono free) up /(connect_mono free) down; apply/(walk_up up)/walk_directed.
Qed.

Variables G H : rel V.
Hypothesis same : forall x y S, is_query x y S -> separates G x y S r = separates H x y S r.

Lemma same_separable x y : is_separable G x y r = is_separable H x y r.
Proof. by apply: eq_has => S; apply/andb_id2l/same. Qed.

Lemma source_rule u v s : outside G s = [::] -> connect G s u -> ~~ connect G s v -> ~~ connect H u v.
Proof.
move=> source su; apply: contra => uv; have [->//|sv] := eqVneq s v.
have [top top_s top_u] : exists2 top, connect H top s & connect H top u.
  have [->|s_not_u] := eqVneq s u; first by exists u.
  apply/dependent_by_common_ancestor; rewrite // -same ?query_nil //.
  by apply/dependent_by_common_ancestor => //; exists s.
have /(dependent_by_common_ancestor _ sv)[t ts tv] : ~~ separates G s v [::] r.
  rewrite same ?query_nil //; apply/dependent_by_common_ancestor => //.
  by exists top => //; apply: connect_trans uv.
by apply: connect_trans tv; have := outsideE G s t; rewrite source ts => /esym/negbFE.
Qed.

Lemma neighbor_rule u v a : u \notin ancestors G [:: a; v] ->
  ~~ is_separable G u v r -> ~~ is_separable G u a r -> is_separable G a v r -> ~~ connect H u v.
Proof.
rewrite !(same_separable u) => no_ancestor /inseparableP u_v /inseparableP u_a separable.
have query := other_ancestors_query G (separable_neq separable); have := ancestors_separate separable.
rewrite same //; apply: contraL => uv; set Z := other_ancestors G a v in query *.
have /and3P[_ Za Zv] := query; have Zu : u \notin Z by apply: contra no_ancestor; apply: other_ancestors_sub.
have [ua u_not_v] : u != a /\ u != v.
  by split; apply: contraNneq no_ancestor => ->; rewrite ancestors2E connect0 ?orbT.
have to w : u != w -> w \notin Z -> is_query u w Z by move=> ? ?; apply/and3P.
(* The walk from a to u goes on to v, even if it makes u a collider. *)
apply/connected_ancestorsP => //; apply: (walk_append (u := u)).
  by apply/walk_reverse/(connected_ancestorsP _ _ (to _ ua Za))/u_a/to.
have [opened|closed] := boolP (u \in ancestors H Z); last exact/walk_directed/free_connect.
by apply: (walk_head (head := false)) => //; apply/(connected_ancestorsP _ _ (to _ u_not_v Zv))/u_v/to.
Qed.

Lemma common_child_rule u v a : v != a -> v != u ->
  H a v -> is_separable G a u r -> v \in ancestors G [:: a; u] -> ~~ H u v.
Proof.
move=> va vu av separable ancestor; have query := other_ancestors_query G (separable_neq separable).
have := ancestors_separate separable; rewrite same //; apply: contraL => uv.
by apply: (collider_connects r query av uv); rewrite ancestors_self // !withoutE va vu.
Qed.
End EdgeRules.

Section Reasons.
Context {V : Vertices}.
Implicit Types (G H : rel V) (u v : V).

Lemma inseparable_has_reason H r u v : observable_skeleton H r u v -> H u v || has_other_reason H u v r.
Proof.
move=> joined; have /andP[uv _] := joined; rewrite /has_other_reason.
have [//|no_edge] := boolP (H u v); case: r joined => /=.
  case/andP=> _; rewrite proposition_17_holds // negbK /skeleton (negPf no_edge).
  case/orP=> [/= ->//|/andP[_ /hasP[c ancestor /andP[uc vc]]]]; apply/orP; right; apply/hasP; exists c.
    by rewrite mem_cat !sccE (connect1 uc) (connect1 vc) !andbT -ancestors2E.
  by rewrite uc.
have into_scc z : z \in scc H v -> H u z -> [any z in without v (scc H v), H u z].
  by move=> member uz; apply/hasP; exists z; rewrite // withoutE member andbT; apply: contraNneq no_edge => <-.
have shared : u \in scc H v -> [any z in without v (scc H v), H u z].
  rewrite sccE => /andP[/connectP[[_ /eqP|z p /andP[uz walk] ends]]]; first by rewrite eq_sym (negPf uv).
  move=> vu; apply: (into_scc z) => //; rewrite sccE (connect_trans vu (connect1 uz)) andbT.
  by apply/connectP; exists p.
rewrite corollary_20_holds // /meets_scc scc_sym.
by case/orP=> /orP[/shared->|]; rewrite ?orbT //; [move->|case/hasP=> z /into_scc/[apply]->]; rewrite ?orbT.
Qed.

Lemma reason_mono H G r u v : subrel H G -> has_other_reason H u v r -> has_other_reason G u v r.
Proof.
move=> sub; have in_scc x z : z \in scc H x -> z \in scc G x.
  by rewrite !sccE => /andP[/(connect_mono sub)-> /(connect_mono sub)].
case/orP=> [/sub vu|reason]; apply/orP; [by left|right]; case: r reason.
  case/hasP=> c + /andP[/sub uc /sub vc]; rewrite mem_cat => member; apply/hasP; exists c; rewrite ?uc //.
  by rewrite mem_cat; case/orP: member => /in_scc->; rewrite ?orbT.
case/orP=> /hasP[z member /sub edge]; apply/orP; [left|right]; apply/hasP; exists z => //; last exact: in_scc.
by move: member; rewrite !withoutE => /andP[-> /in_scc].
Qed.

Lemma one_experiment_agrees G H I r : are_equivalent G H [:: I] r -> agree G H r I.
Proof. by move/equivalentP; apply; apply: mem_head. Qed.
End Reasons.

Theorem edge_rule_separable_holds : edge_rule_separable.
Proof.
move=> V G H r I u v /one_experiment_agrees same Iv; rewrite (same_separable same).
by apply: contraL => uv; apply/edge_inseparable/andP.
Qed.

Theorem edge_rule_source_holds : edge_rule_source.
Proof.
by move=> V G H r I u v s cut /one_experiment_agrees same /eqP; rewrite !reachesE; apply: (source_rule same).
Qed.

Theorem edge_rule_neighbor_holds : edge_rule_neighbor.
Proof.
by move=> V G H r I u v a cut /one_experiment_agrees same; rewrite reachesE; apply: (neighbor_rule same).
Qed.

Theorem edge_rule_common_child_holds : edge_rule_common_child.
Proof.
move=> V G H r I u v a cut dg /one_experiment_agrees same Iv av separable ancestor; apply/negP => uv.
have [va vu] : v != a /\ v != u by split; rewrite eq_sym (edge_neq dg).
by have := common_child_rule same va vu _ separable ancestor; rewrite /intervene av uv Iv => /(_ isT).
Qed.

Theorem edge_rule_certain_holds : edge_rule_certain.
Proof.
move=> V G H possible r I u v /one_experiment_agrees same /each2P sub.
rewrite /observable_skeleton (same_separable same) => /inseparable_has_reason/orP[/andP[]//|reason].
by case/negP; apply: reason_mono reason => x y /andP[/(implyP (sub x y)) xy Iy]; apply/andP.
Qed.
