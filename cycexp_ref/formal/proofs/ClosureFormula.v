(* The circuits' formula. Cut an open walk at its colliders, which are in S. Each piece goes up to a vertex
   and then down, so its ends have a common ancestor by usable edges. *)
From Cycexp Require Import Separation.

Section Closure.
Context {V : Vertices}.
Variables (U step : rel V) (S : seq V) (x y : V).
Hypothesis stepP : forall a b, reflect (exists2 top, connect U top a & connect U top b) (step a b).
Local Notation chain := (connect (fun a b => step a b && (b \in S))).

Lemma piece_is_walk a b : step a b -> walk U S y true b -> walk U S y false a.
Proof. by case/stepP=> top up down rest; apply/(walk_up up)/walk_any_head/(walk_down down). Qed.

Lemma chain_is_walk v : chain x v -> step v y -> walk U S y false x.
Proof.
move=> + last_piece; move: x; apply: connect_back => [|a b /andP[piece Sb] _ rest].
  exact: piece_is_walk last_piece Arrived.
exact: piece_is_walk piece (walk_head rest _).
Qed.

(* v is the last collider so far. Without an arrowhead the walk is still going up from it. *)
Lemma walk_is_chain head u : walk U S y head u ->
  forall v, chain x v -> (if head then step v u else connect U u v) -> exists2 v, chain x v & step v y.
Proof.
have so_far (b : bool) v w : (if b then step v w else connect U w v) -> step v w.
  by case: b => // up; apply/stepP; exists w.
elim=> {head u} [head|head u w uw _ IH|head u w wu collider _ IH] v xv.
- by move/so_far; exists v.
- case/so_far/stepP=> top up down; apply: IH xv _; apply/stepP; exists top => //.
  exact: connect_trans down (connect1 uw).
case: head collider => [/(_ isT) Su piece|_ up]; last exact: IH xv (connect_trans (connect1 wu) up).
by apply: IH (connect1 wu); apply: connect_trans xv (connect1 _); rewrite /= piece.
Qed.
End Closure.

Theorem closure_formula_holds : closure_formula.
Proof.
move=> V G r x y S query; rewrite /linked; set step := stored _.
have stepP a b : reflect (exists2 top, connect (usable G S r) top a & connect (usable G S r) top b) (step a b).
  rewrite /step storedE; apply: (iffP anyP) => [[top]|[top up down]]; last exists top.
    by rewrite !reachesE !(eq_connect (storedE _)) => /andP[]; exists top.
  by rewrite !reachesE !(eq_connect (storedE _)) up.
apply: negb_inj; rewrite negbK; apply/idP/anyP; rewrite connectedP //.
  case/(walk_is_chain (x := x) stepP)/(_ x (connect0 _ _) (connect0 _ _)) => v xv vy.
  by exists v; rewrite reachesE xv.
by case=> v /andP[]; rewrite reachesE; apply: chain_is_walk.
Qed.
