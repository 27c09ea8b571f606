(* Proposition 17. A common child that is an ancestor of y connects x and y given any set: as a collider
   if it is an ancestor of the set, and otherwise by its directed path to y.

   If there is no edge and no such child, condition on all other ancestors of x and y. A walk from x is
   then trapped: it can step to a child of x and back, or leave the ancestors for good. *)
From Cycexp Require Export Separation.

Section Proposition17.
Context {V : Vertices}.
Variable G : rel V.
Implicit Types x y u v : V.

Lemma common_child_inseparable r x y c : G x c -> G y c -> connect G c y -> ~~ is_separable G x y r.
Proof.
move=> xc yc cy; apply/inseparableP => S query; have /and3P[_ Sx _] := query.
have [opened|closed] := boolP (c \in ancestors G S); first exact: collider_connects opened.
by apply/connectedP => //; apply/(Along (free_usable xc Sx))/walk_directed/free_connect.
Qed.

Definition other_ancestors x y := without x (without y (ancestors G [:: x; y])).

Variables x y : V.
Hypothesis xy : x != y.
Local Notation A := (ancestors G [:: x; y]).
Local Notation Z := (other_ancestors x y).

Lemma other_ancestors_query : is_query x y Z.
Proof. by rewrite /is_query xy !withoutE !eqxx andbF. Qed.

Lemma other_ancestors_sub : {subset Z <= A}.
Proof. by move=> v; rewrite !withoutE => /and3P[]. Qed.

Lemma ends_are_ancestors : x \in A /\ y \in A.
Proof. by rewrite !ancestors2E !connect0 orbT. Qed.

(* Which usable edges lead to an ancestor. *)
Lemma usable_into_ancestors r u v :
  usable G Z r u v -> v \in A -> [\/ u = x, u = y | r = Sigma /\ v \in scc G u].
Proof.
case/andP=> uv + /(ancestors_parent uv) Au; rewrite /blocks_by !withoutE Au.
case: eqP => [|_]; first by constructor 1.
case: eqP => [|_]; first by constructor 2.
by case: r => //=; rewrite negbK; constructor 3.
Qed.

Lemma other_ancestors_separate : ~~ skeleton G x y -> ~~ is_virtual_edge G x y -> separates G x y Z D.
Proof.
move=> apart; rewrite /is_virtual_edge apart => /hasPn no_common_child.
have /norP[/negPf no_xy /negPf no_yx] := apart; have [Ax Ay] := ends_are_ancestors.
pose trapped (head : bool) u := (u == x) || head && ((u \notin A) || G x u).
have y_is_free head : ~~ trapped head y by rewrite /trapped eq_sym (negPf xy) Ay no_xy andbF.
suff never head u : walk (usable G Z D) Z y head u -> ~~ trapped head u.
  by apply/negPn/negP => /(connectedP _ _ other_ancestors_query)/never; rewrite /trapped eqxx.
elim=> {head u} [//|head u v uv _|head u v vu collider _]; apply: contra => is_trapped.
- (* u → v *)
  rewrite /trapped; have [Av|_] := boolP (v \in A); last by rewrite orbT.
  case: (usable_into_ancestors uv Av) => [<-|u_is_y|[]//]; first by rewrite (usable_edge uv) !orbT.
  by case/negP: (y_is_free head); rewrite -u_is_y.
- (* u ← v *)
  have Au : u \in A by case/orP: is_trapped => [/eqP->//|/andP[/collider/other_ancestors_sub]].
  case: (usable_into_ancestors vu Au) => [->|v_is_y|[]//]; first by rewrite /trapped eqxx.
  have := usable_edge vu; rewrite v_is_y => yu.
  case/orP: is_trapped => [/eqP u_is_x|/andP[_]]; first by rewrite u_is_x no_yx in yu.
  by rewrite Au /= => xu; have := no_common_child u Au; rewrite xu yu.
Qed.
End Proposition17.

Theorem proposition_17_holds : proposition_17.
Proof.
move=> V G x y xy; apply/idP/idP => [|/norP[no_edge no_virtual]]; last first.
  apply/separableP; exists (other_ancestors G x y); first exact: other_ancestors_query.
  exact: other_ancestors_separate.
apply: contraTN => /orP[/orP[e|e]|/andP[_ /hasP[c + /andP[xc yc]]]].
- exact: edge_inseparable.
- by rewrite separable_sym edge_inseparable.
rewrite ancestors2E => /orP[cx|cy]; last exact: common_child_inseparable cy.
by rewrite separable_sym; apply: common_child_inseparable cx.
Qed.
