(* Open walks against open paths. Every later proof rests on `connectedP`, at the end.

   A conditioned non-collider blocks by an edge out of it, and the rule decides only which such edges stay
   usable. So one proof serves d and σ, in three steps:

   1. A walk is open exactly if its edges are usable and its colliders are ancestors of S.
   2. Cutting out its loops leaves an open path (Walks.v).
   3. From a collider that is only an ancestor of S, a walk can go down to S and come back. *)
From Cycexp Require Export Paths Walks.

Section OpenWalks.
Context {V : Vertices}.
Variables (G : rel V) (S : seq V) (r : Rule).
Implicit Types (x y u v : V) (p : @Steps V).
Local Notation U := (usable G S r).
Local Notation A := (ancestors G S).

Lemma usable_edge u v : U u v -> G u v.
Proof. by case/andP. Qed.

Lemma free_usable u v : G u v -> u \notin S -> U u v.
Proof. by rewrite /usable /blocks_by => -> /negPf->. Qed.

(* A directed path from a vertex that is no ancestor of S avoids S. *)
Lemma free_connect u v : connect G u v -> u \notin A -> connect U u v.
Proof.
move: u; apply: connect_back => // a b ab _ IH out.
have a_free : a \notin S by apply: contra out; apply: ancestors_self.
apply: connect_trans (connect1 (free_usable ab a_free)) (IH _).
by apply: contra out; apply: ancestors_parent.
Qed.

(* Step 1, for one inner vertex and then for the whole walk. *)
Lemma blocksE x (arrives : bool) v (leaves : bool) w :
  blocks G S r (v, (if arrives then [::] else [:: x]) ++ (if leaves then [:: w] else [::])) =
  [|| [&& arrives, ~~ leaves & v \notin A], ~~ arrives && blocks_by G S r v x | leaves && blocks_by G S r v w].
Proof. by rewrite /blocks_by; case: arrives leaves r => [] [] [] /=; case: (v \in S); rewrite /= ?orbF. Qed.

Lemma open_from x arrives v p : end_of v p \notin S ->
  [&& ~~ (arrives && blocks_by G S r x v), is_walk G x ((arrives, v) :: p)
    & ~~ is_blocked G S r x ((arrives, v) :: p)] = has_step U x arrives v && follows U A arrives v p.
Proof.
elim: p x arrives v => [|[leaves w] p IH] x arrives v end_free.
  by case: arrives; rewrite /= /usable /blocks_by ?(negPf end_free) ?andbT // andbC.
rewrite [follows _ _ _ _ _]/= (andbCA (has_step U v leaves w)) -IH //.
rewrite -[is_blocked _ _ _ x _]/(blocks _ _ _ _ || is_blocked G S r v ((leaves, w) :: p)) blocksE.
rewrite -[is_walk G x _]/(has_step G x arrives v && is_walk G v ((leaves, w) :: p)).
(* What is left is a truth table. *)
move: (is_walk _ _ _) (is_blocked _ _ _ _ _) => [] []; rewrite ?(orbT, andbF) //.
case: arrives (leaves) (v \in A) => [] [] []; rewrite /= /usable;
  by do !case: (blocks_by _ _ _ _ _); case: (G _ _).
Qed.

Lemma openE x p : x \notin S -> end_of x p \notin S ->
  is_walk G x p && ~~ is_blocked G S r x p = follows U A false x p.
Proof.
case: p => // -[arrives v] p /negPf x_free end_free.
by rewrite [RHS]/= -open_from // /blocks_by x_free andbF.
Qed.

(* Step 2. *)
Lemma connected_ancestorsP x y : is_query x y S -> ~~ separates G x y S r <-> walk U A y false x.
Proof.
case/and3P=> xy Sx Sy; split=> [/allPn[p]|].
  rewrite pathsE // => /and3P[is_walk /eqP ends _] open.
  by apply/walk_steps; exists p; rewrite // -openE ?ends ?is_walk.
case/walk_has_path=> [u v /usable_edge|p [+ simple ends]]; first exact: ancestors_parent.
rewrite -openE ?ends // => /andP[is_walk open]; apply/allPn; exists p => //.
by rewrite pathsE // /is_path is_walk ends eqxx.
Qed.

(* Step 3. *)
Lemma detour y v : v \in A -> walk U S y false v -> walk U S y true v.
Proof.
case/ancestorsP=> s Ss; move: v; apply: connect_back => [rest|u v uv _ IH rest].
  exact: walk_head rest _.
have [Su|free] := boolP (u \in S); first exact: walk_head rest _.
have down := free_usable uv free.
by apply/(Along down)/IH/(Against down _ rest).
Qed.

Lemma connectedP x y : is_query x y S -> ~~ separates G x y S r <-> walk U S y false x.
Proof.
move/connected_ancestorsP->; split; last by apply: walk_mono => //; apply: ancestors_self.
elim=> [?|? u v uv _ rest|[] u v vu collider _ rest]; [exact: Arrived|exact: Along rest| |exact: Against rest].
by apply/detour/(Against vu _ rest) => //; apply: collider.
Qed.
End OpenWalks.

Arguments free_usable {V G S r u v}.
Arguments free_connect {V G S r u v}.

Theorem open_walks_holds : open_walks.
Proof.
move=> V G r x y S query; have /and3P[xy Sx Sy] := query.
split=> [[p /and3P[is_walk /eqP ends open]]|/allPn[p]].
  by apply/connected_ancestorsP/walk_steps => //; exists p; rewrite // -openE ?ends ?is_walk.
by rewrite pathsE // => /and3P[is_walk ends _] open; exists p; rewrite is_walk ends.
Qed.
