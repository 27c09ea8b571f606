(* Lemma 39, and step 4 of the lean design, which asks less of the experiment.

   Let y be no parent of x, and follow an open walk from x. It cannot step up to a parent outside the SCC,
   which is conditioned and blocks. A parent inside is a target, so from there it goes on forwards. It
   never turns again, for no descendant of x is conditioned. But y is no descendant of x. *)
From Cycexp Require Export Lemma38.

Section Lemma39.
Context {V : Vertices}.
Variables (G : rel V) (r : Rule) (I : seq V) (x y : V).
Hypotheses (y_outside : y \in outside G x) (targets : {subset inner_parents G x <= I}).
Local Notation Z := (without y (outside G x)).
Local Notation U := (usable (intervene G I) Z r).

Lemma descendant_is_free v : connect G x v -> v \notin Z.
Proof. by rewrite withoutE outsideE => ->; rewrite !andbF. Qed.

Lemma y_is_no_descendant : ~~ connect G x y.
Proof. by move: y_outside; rewrite outsideE => /andP[]. Qed.

Lemma outside_query : is_query x y Z.
Proof.
rewrite /is_query descendant_is_free // withoutE eqxx andbT.
by apply: contraNneq y_is_no_descendant => ->.
Qed.

Lemma outer_parent_blocks v : v != y -> U v x -> connect G x v.
Proof.
move=> vy /andP[/andP[vx _]]; apply: contraNT => outer.
rewrite /blocks_by withoutE outsideE vy outer connect1 //=; case: r => //.
by rewrite sccE; apply: contra outer => /andP[/connect_intervene].
Qed.

Lemma others_separate : ~~ G y x -> separates (intervene G I) x y Z r.
Proof.
move=> no_parent; pose below (head : bool) u := connect G x u && [|| head, u \in I | u == x].
suff never head u : walk U Z y head u -> ~~ below head u.
  by apply/negPn/negP => /(connectedP _ _ outside_query)/never; rewrite /below connect0 eqxx !orbT.
elim=> {head u} [head|head u v /usable_edge/andP[uv _] _|head u v vu collider _].
- by rewrite /below (negPf y_is_no_descendant).
- by apply: contra => /andP[xu _]; rewrite /below (connect_trans xu (connect1 uv)).
have /andP[edge Iu] := usable_edge vu; apply: contra => /andP[xu /or3P[/collider Zu|Iu'|/eqP u_is_x]].
- by case/negP: (descendant_is_free xu).
- by case/negP: Iu.
rewrite u_is_x in vu edge; have xv : connect G x v.
  by apply: outer_parent_blocks vu; apply: contraNneq no_parent => <-.
by rewrite /below xv targets // inner_parentsE sccE xv edge connect1.
Qed.
End Lemma39.

Theorem lean_step_4_holds : lean_step_4.
Proof.
move=> V G r I x y y_outside Ix /is_subsetP targets; have query := outside_query y_outside.
apply/idP/idP => [yx|]; last exact/contraR/others_separate.
by rewrite /graph_laboratory separates_sym // edge_connects ?(query_sym query) //; apply/andP.
Qed.

Theorem lemma_39_holds : lemma_39.
Proof.
by move=> V G r I x y dg y_outside Ix targets; apply/lean_step_4_holds/rest_holds_inner_parents.
Qed.
