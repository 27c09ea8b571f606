(* A bidirected edge is a hidden common parent.

   A hidden vertex has no parents, so it changes no ancestor and no SCC among the others. A path of H passes
   it as a ← h → b, which has the arrowheads of a ↔ b and never blocks. Conversely a mixed path gives a walk
   of H. It may pass one hidden vertex twice, but an open walk is as good as an open path. *)
From Cycexp Require Import Separation.

Section MixedWalks.
Context {V : Vertices}.
Variables (G B : rel V) (S : seq V) (r : Rule).
Implicit Types (x v : V) (p : @MixedSteps V).

Definition usable_step x direction v :=
  if direction is Some forward then has_step (usable G S r) x forward v else B x v.

(* `follows` of Walks.v, and step 1 of OpenWalks.v, for mixed steps. *)
Fixpoint mixed_follows (head : bool) x p :=
  if p is (direction, v) :: rest
  then [&& usable_step x direction v, head && (direction != Some true) ==> (x \in ancestors G S)
         & mixed_follows (direction != Some false) v rest]
  else true.

Lemma mixed_open_from x arrives v p : last v (unzip2 p) \notin S ->
  [&& ~~ ((arrives == Some true) && blocks_by G S r x v), is_mixed_walk G B x ((arrives, v) :: p)
    & ~~ is_mixed_blocked G S r x ((arrives, v) :: p)] =
  usable_step x arrives v && mixed_follows (arrives != Some false) v p.
Proof.
elim: p x arrives v => [|[leaves w] p IH] x arrives v end_free.
  by case: arrives => [[]|]; rewrite /= /usable /blocks_by ?(negPf end_free) ?andbT // andbC.
rewrite [mixed_follows _ _ _]/= (andbCA (usable_step v leaves w)) -IH //.
rewrite -[is_mixed_blocked _ _ _ x _]/(blocks _ _ _ _ || is_mixed_blocked G S r v ((leaves, w) :: p)).
rewrite -if_neg blocksE -[is_mixed_walk G B x _]/(_ && is_mixed_walk G B v ((leaves, w) :: p)).
move: (is_mixed_walk _ _ _ _) (is_mixed_blocked _ _ _ _ _) => [] []; rewrite ?(orbT, andbF) //.
rewrite /usable_step /has_step /usable.
move: (blocks_by G S r x v) (blocks_by G S r v x) (blocks_by G S r v w) (G x v) (G v x) (B x v).
move: (leaves == Some true) (v \in ancestors G S); clear.
by case: arrives => [[]|] [] [] [] [] [] [] [] []; reflexivity.
Qed.

Lemma mixed_openE x p : x \notin S -> last x (unzip2 p) \notin S ->
  is_mixed_walk G B x p && ~~ is_mixed_blocked G S r x p = mixed_follows false x p.
Proof.
case: p => // -[arrives v] p /negPf x_free end_free.
by rewrite [RHS]/= -mixed_open_from // /blocks_by x_free andbF.
Qed.
End MixedWalks.

Section HiddenParents.
Context {V : Vertices}.
Variables (H : rel V) (hidden S : seq V) (r : Rule).
Hypotheses (child_seen : forall u v, H u v -> v \notin hidden) (S_seen : {in S, forall v, v \notin hidden}).
Implicit Types (x u v : V) (head : bool).
Local Notation G := (directed_part H hidden).
Local Notation B := (bidirected_part H hidden).
Local Notation U := (usable H S r).
Local Notation A := (ancestors H S).

Lemma same_connect u v : u \notin hidden -> connect G u v = connect H u v.
Proof.
move=> seen; apply/idP/idP => [|path]; first by apply: connect_mono => a b /andP[].
move: u path seen; apply: connect_back => // a b ab _ IH seen.
by apply: connect_trans (connect1 _) (IH (child_seen ab)); apply/andP.
Qed.

Lemma same_ancestors v : v \notin hidden -> (v \in ancestors G S) = (v \in A).
Proof. by move=> seen; rewrite !mem_those; apply: eq_has => s; rewrite !reachesE same_connect. Qed.

Lemma same_usable u v : usable G S r u v = (u \notin hidden) && U u v.
Proof.
rewrite /usable {1}/directed_part; have [uv|] := boolP (H u v); last by rewrite andbF.
by have [//|seen] := boolP (u \in hidden); rewrite /blocks_by !sccE !same_connect ?(child_seen uv).
Qed.

Lemma hidden_usable h v : h \in hidden -> H h v -> U h v.
Proof. by move=> is_hidden hv; apply: free_usable hv _; apply: contraL is_hidden; apply: S_seen. Qed.

Lemma expand head x p :
  x \notin hidden -> mixed_follows G B S r head x p -> walk U A (last x (unzip2 p)) head x.
Proof.
elim: p head x => [|[direction v] p IH] head x seen; first by move=> _; apply: Arrived.
case/and3P; rewrite same_ancestors //; case: direction => [[]|] /=; rewrite ?same_usable ?andbT.
- by case/andP=> _ xv _ /(IH _ _ (child_seen (usable_edge xv))); apply: Along.
- by case/andP=> v_seen vx /implyP collider /(IH _ _ v_seen); apply: Against.
case/andP=> _ /hasP[h is_hidden /andP[hx hv]] /implyP collider /(IH _ _ (child_seen hv)) rest.
exact: Against (hidden_usable is_hidden hx) collider (Along (hidden_usable is_hidden hv) rest).
Qed.

Lemma contract head x p : x \notin hidden -> end_of x p \notin hidden -> uniq (x :: unzip2 p) ->
  follows U A head x p ->
  exists q, [/\ mixed_follows G B S r head x q, last x (unzip2 q) = end_of x p & subseq (unzip2 q) (unzip2 p)].
Proof.
have [n] := ubnP (size p); elim: n p head x => // n IH [|[forward v] p] head x short seen end_seen simple.
  by exists [::].
have /andP[new simple_rest] := simple; case/and3P=> edge collider ok.
have [is_hidden|v_seen] := boolP (v \in hidden); last first.
  have [q [ok_q ends sub]] := IH _ _ _ short v_seen end_seen simple_rest ok.
  exists ((Some forward, v) :: q); split; rewrite //= ?eqxx // same_ancestors //.
  by case: (forward) edge collider ok_q; rewrite /= same_usable ?seen ?v_seen => -> ->.
(* Both edges at v point away from it. *)
have no_parent u : ~~ U u v by apply: contraL is_hidden => /usable_edge/child_seen.
have backward : forward = false by case: (forward) edge; rewrite //= (negPf (no_parent x)).
subst forward; have vx := usable_edge edge.
case: p {simple} simple_rest ok short end_seen new => [|[[] w] p]; last 1 first.
- by rewrite /= (negPf (no_parent w)).
- by rewrite /end_of /= is_hidden.
case/andP=> _ simple /and3P[/usable_edge vw _ ok] short end_seen; rewrite /= !inE => /norP[_ /norP[xw _]].
have [q [ok_q ends sub]] := IH _ _ _ (ltnW short) (child_seen vw) end_seen simple ok.
exists ((None, w) :: q); split=> //; last first.
  by apply: (@subseq_trans _ (w :: unzip2 p) (w :: unzip2 q) _ _ (subseq_cons _ v)); rewrite /= eqxx.
rewrite /= same_ancestors // collider ok_q !andbT /bidirected_part xw.
by apply/hasP; exists v; rewrite ?vx.
Qed.
End HiddenParents.

Theorem hidden_common_parent_holds : hidden_common_parent.
Proof.
move=> V H r hidden S x y /allP no_parents /and3P[x_seen y_seen /allP S_seen] query G.
have /and3P[_ Sx Sy] := query; have child_seen u v : H u v -> v \notin hidden.
  by apply: contraL => /no_parents/eqP none; rewrite -(mem_those (H^~ v)) [filter _ _]none.
split=> [separated p /and3P[is_walk /eqP ends _]|blocked].
  apply: contraLR separated => open; apply/connected_ancestorsP => //; rewrite -ends.
  by apply: (expand child_seen S_seen x_seen); rewrite -mixed_openE ?ends ?is_walk.
apply/negPn/negP => /(connected_ancestorsP _ _ query)/walk_has_path[].
  by move=> u v /usable_edge; apply: ancestors_parent.
move=> p [ok simple ends]; have [|q [+ ends_q sub]] := contract child_seen x_seen _ simple ok.
  by rewrite ends.
rewrite -mixed_openE ?ends_q ?ends // => /andP[is_walk /negP]; apply; apply: blocked.
by rewrite /is_mixed_path is_walk ends_q ends eqxx (subseq_uniq _ simple) //= eqxx.
Qed.
