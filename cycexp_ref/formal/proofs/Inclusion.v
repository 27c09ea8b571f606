(* B1, the ordered local Markov property.

   It holds in G: a walk cannot leave an SCC upwards, since the parents block, and once it has left
   downwards it cannot turn.

   It implies every σ-separation of x and y by S. Among the ancestors of these, each SCC lies with its
   unconditioned parents on the side of x or on the other side (AncestralCriterion.v). Add the SCCs one at
   a time. By B1, weak union and contraction, the two sides stay separated in H. *)
From Cycexp Require Import AncestralCriterion Corollary20.

Section Semigraphoid.
Context {V : Vertices}.
Variables (H : rel V) (r : Rule).
Implicit Types (X Y W S : seq V) (x y u v : V).
Local Notation open S := (walk (usable H S r) S).

Definition apart X Y S := forall x y, x \in X -> y \in Y -> ~ open S y false x.

Lemma apart_sym X Y S : apart X Y S -> apart Y X S.
Proof. by move=> separated y x Yy Xx /walk_reverse; apply: separated. Qed.

Lemma usable_transfer S S' u v : (u \in S' -> u \in S) -> usable H S r u v -> usable H S' r u v.
Proof.
move=> sub /andP[uv unblocked]; rewrite /usable uv.
by apply: contra unblocked => /andP[/sub Su leaves]; apply/andP.
Qed.

(* A walk given more of Y is one given less, until it first meets Y. *)
Lemma weak_union X Y S X' Y' S' : apart X Y S ->
  {subset X' <= X} -> {subset Y' <= Y} -> {subset S <= S'} -> {subset S' <= S ++ Y} -> apart X' Y' S'.
Proof.
move=> separated subX subY less more x y /subX Xx /subY Yy w.
suff [t Yt] : exists2 t, t \in Y & open S t false x by apply: separated.
elim: w => [head|head u v uv _ [t Yt rest]|head u v vu collider _ [t Yt rest]].
- by exists y => //; apply: Arrived.
- by exists t => //; apply: Along (usable_transfer (@less u) uv) rest.
have [Yu|out] := boolP (u \in Y); first by exists u => //; apply: Arrived.
exists t => //; apply: Against (usable_transfer (@less v) vu) _ rest => /collider/more.
by rewrite mem_cat (negPf out) orbF.
Qed.

(* A walk that meets no vertex of Y is also open given Y. *)
Lemma contraction X Y W S : apart X Y S -> apart X W (Y ++ S) -> apart X (Y ++ W) S.
Proof.
move=> from_Y from_W x t Xx; rewrite mem_cat => /orP[|Wt w]; first exact: from_Y.
suff [[y]|[_]] : (exists2 y, y \in Y & open S y false x) \/ x \notin Y /\ open (Y ++ S) t false x.
- exact: from_Y.
- exact: from_W.
have kept u v : u \notin Y -> usable H S r u v -> usable H (Y ++ S) r u v.
  by move=> /negPf out; apply: usable_transfer; rewrite mem_cat out.
have met head u (P : Prop) : (u \notin Y -> (exists2 y, y \in Y & open S y head u) \/ P) ->
    (exists2 y, y \in Y & open S y head u) \/ u \notin Y /\ P.
  have [Yu _|out /(_ isT)[]] := boolP (u \in Y); [|by left|by right].
  by left; exists u => //; apply: Arrived.
elim: w => [head|head u v uv _ next|head u v vu collider _ next]; apply: met => out.
- by right; apply: Arrived.
- case: next => [[y Yy rest]|[_ rest]]; first by left; exists y => //; apply: Along rest.
  by right; apply: Along (kept _ _ out uv) rest.
case: next => [[y Yy rest]|[v_out rest]]; first by left; exists y => //; apply: Against rest.
by right; apply: Against (kept _ _ v_out vu) _ rest => /collider Su; rewrite mem_cat Su orbT.
Qed.
End Semigraphoid.

Section Order.
Context {V : Vertices}.
Variables (G : rel V) (rank : V -> nat).
Hypothesis order : is_ancestral_order rank G.
Local Notation vs := (vertices V).
Implicit Types c x y u v : V.

Lemma rank_connect u v : connect G u v -> rank u <= rank v.
Proof.
move: u; apply: connect_back => // a b ab _; apply: leq_trans.
by case/andP: (each2P order a b) => /implyP->.
Qed.

Lemma same_rank c v : (rank v == rank c) = (v \in scc G c).
Proof.
apply/idP/idP; first by rewrite eq_sym; case/andP: (each2P order c v) => _ /implyP.
by rewrite sccE eqn_leq => /andP[/rank_connect-> /rank_connect].
Qed.

Lemma outer_parent_is_earlier c v : v \in outer_parents G c -> rank v < rank c.
Proof.
rewrite mem_those ltn_neqAle same_rank => /andP[-> /hasP[z + /connect1/rank_connect]].
by rewrite -same_rank => /eqP->.
Qed.

Definition earlier_rest c := [seq v <- vs | (rank v < rank c) && (v \notin outer_parents G c)].

Lemma b1_query c x y : x \in scc G c -> y \in earlier_rest c -> is_query x y (outer_parents G c).
Proof.
move=> member; rewrite mem_those => /andP[earlier free]; apply/and3P; split=> //.
  by apply: contraTneq earlier => <-; move: member; rewrite -same_rank => /eqP->; rewrite ltnn.
by rewrite mem_those member.
Qed.

Lemma b1P H r : reflect (forall c, apart H r (scc G c) (earlier_rest c) (outer_parents G c)) (b1 G H rank r).
Proof.
apply: (iffP eachP) => separated c.
  move=> x y member earlier /(connectedP _ _ (b1_query member earlier))/negP; apply.
  exact: allP (allP (separated c) x member) y earlier.
apply/allP => x member; apply/allP => y earlier; apply/negPn/negP.
by move/(connectedP _ _ (b1_query member earlier)); apply: separated.
Qed.

Lemma b1_in_graph r : b1 G G rank r.
Proof.
apply/b1P => c x y member; rewrite mem_those ltnNge => /andP[earlier _].
pose below (head : bool) u := (u \in scc G c) || head && (rank c <= rank u).
have late head u : below head u -> rank c <= rank u by rewrite /below -same_rank => /orP[/eqP->|/andP[]].
suff never head u : walk (usable G (outer_parents G c) r) (outer_parents G c) y head u -> ~~ below head u.
  by move/never; rewrite /below member.
elim=> {head u} [head|head u v /usable_edge uv _|head u v /andP[vu unblocked] collider _].
- by apply: contra earlier; apply: late.
- by apply: contra => /late cu; rewrite /below (leq_trans cu (rank_connect (connect1 uv))) orbT.
apply: contra => /orP[inside|/andP[/collider/outer_parent_is_earlier]]; last by rewrite ltnNge => /negPf->.
rewrite /below orbF; apply: contraNT unblocked => outer; apply/andP; split.
  by rewrite mem_those outer; apply/hasP; exists u.
by case: (r); rewrite // scc_sym (scc_eq inside).
Qed.

Section Sides.
Variables (H : rel V) (S : seq V) (x y : V).
Hypothesis local : b1 G H rank Sigma.
Local Notation A := (ancestors G ([:: x] ++ [:: y] ++ S)).
Local Notation joined := (joins G Sigma [:: x] [:: y] S).
Local Notation side := (connect joined x).

Lemma same_side u v : connect (usable G S Sigma) u v -> v \in A -> u \in A /\ side u = side v.
Proof.
move=> + Av; move: u; apply: connect_back => // a b ab _ [Ab <-].
have Aa := ancestors_parent (usable_edge ab) Ab; split=> //.
by apply/idP/idP => /connect_trans; apply; apply: connect1; rewrite /joins /skeleton Aa Ab ab ?orbT.
Qed.

(* The first k SCCs: their unconditioned vertices on each side, and their conditioned ones. *)
Let part b k := [seq v <- vs | [&& rank v < k, v \in A, v \notin S & side v == b]].
Let given k := [seq v <- S | rank v < k].

Lemma add_scc c : c \in A -> let k := rank c in let b := side c in
  apart H Sigma (part (~~ b) k) (part b k) (given k) ->
  apart H Sigma (part (~~ b) k.+1) (part b k.+1) (given k.+1).
Proof.
move=> Ac k b before.
have member_side v : v \in scc G c -> side v = b by move/(scc_usable S)/same_side => /(_ Ac)[].
have parent_side v : v \in outer_parents G c -> v \notin S -> v \in A /\ side v = b.
  by rewrite mem_those => /andP[_ meets] free; apply/same_side/Ac/meets_usable/free/orP; right.
have from_scc : apart H Sigma (scc G c) (part (~~ b) k) (part b k ++ given k).
  apply: (weak_union (b1P _ _ local c)) => // v; rewrite ?mem_cat ?[v \in part _ _]mem_those.
  - case/and4P=> earlier _ free other; rewrite mem_those earlier.
    by apply: contraL other => /parent_side/(_ free)[_ ->]; case: (b).
  - move=> parent; rewrite [v \in given _]mem_filter (outer_parent_is_earlier parent).
    by have [//|/(parent_side _ parent)[-> ->]] := boolP (v \in S); rewrite ?orbT ?eqxx.
  - by rewrite [v \in given _]mem_filter [v \in earlier_rest _]mem_those -andb_orr => /andP[-> _]; apply: orbN.
have next v : (rank v < k.+1) = (v \in scc G c) || (rank v < k) by rewrite ltnS leq_eqVlt same_rank.
apply: (weak_union (contraction before (apart_sym from_scc))) => v;
  rewrite ?mem_cat ?[v \in part _ _]mem_those ?[v \in given _]mem_filter next.
- by case: (boolP (v \in scc G c)) => // /member_side-> /and4P[]; case: (b).
- by case: (v \in scc G c); rewrite ?orbT ?orbF.
- by case/andP=> -> ->; rewrite orbT.
- by case/andP=> /orP[]-> ->; rewrite ?orbT.
Qed.

Lemma sides_stay_apart k b : apart H Sigma (part (~~ b) k) (part b k) (given k).
Proof.
elim: k b => [|k IH] b; first by move=> u v; rewrite mem_those.
have [/hasP[c Ac /eqP ranked]|/hasPn none] := boolP [any c in A, rank c == k].
  have := add_scc Ac; rewrite /= ranked => /(_ (IH _)).
  by case: b (side c) => [] [] //; apply: apart_sym.
have next v : v \in A -> (rank v < k.+1) = (rank v < k) by move/none; rewrite ltnS leq_eqVlt => /negPf->.
have same_part a : part a k.+1 = part a k.
  by apply: eq_filter => v; have [/next->|] := boolP (v \in A); rewrite ?andbF.
have -> : given k.+1 = given k by apply: eq_in_filter => v Sv; rewrite next // named_in_A // Sv !orbT.
by rewrite !same_part.
Qed.

Lemma separation_carries_over : is_query x y S -> separates G x y S Sigma -> separates H x y S Sigma.
Proof.
move=> query separated; have /and3P[xy Sx Sy] := query; pose k := (sumn (map rank vs)).+1.
have early v : rank v < k by rewrite ltnS (perm_sumn (perm_map rank (perm_to_rem (in_vertices v)))) leq_addr.
have other_side : ~~ side y.
  have := @ancestral_criterion_holds V G Sigma [:: x] [:: y] S.
  rewrite /are_disjoint /is_separated /joined_among_ancestors /= inE negb_or xy Sx Sy separated.
  by rewrite reachesE !orbF => <-.
apply/negPn/negP => /(connectedP _ _ query); have := @sides_stay_apart k false.
rewrite /given (eq_filter early) filter_predT; apply; rewrite mem_those early named_in_A ?mem_head ?orbT //.
  by rewrite Sx connect0.
by rewrite Sy (negPf other_side).
Qed.
End Sides.
End Order.

Theorem b1_is_necessary_holds : b1_is_necessary.
Proof. by move=> V G r rank order; apply: b1_in_graph. Qed.

Theorem b1_is_sufficient_under_sigma_holds : b1_is_sufficient_under_sigma.
Proof. by move=> V G H rank x y S order local; apply: separation_carries_over local. Qed.
