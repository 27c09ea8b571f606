(* X and Y are connected exactly if usable edges join them inside A = Anc(X ∪ Y ∪ S), directions ignored.

   Each vertex of an open walk has a directed path to an end or to a collider, so the walk lies in A.
   Conversely, follow the joining edges from Y. A collider that is no ancestor of S has a usable directed
   path to X or to Y, which replaces the walk's part on that side. *)
From Cycexp Require Export Separation.

Section Criterion.
Context {V : Vertices}.
Variables (G : rel V) (r : Rule) (X Y S : seq V).
Local Notation U := (usable G S r).
Local Notation A := (ancestors G (X ++ Y ++ S)).
Local Notation open_to := (walk U (ancestors G S)).

Definition joins : rel V := fun u v => [&& u \in A, v \in A & skeleton U u v].

Lemma named_in_A v : [|| v \in X, v \in Y | v \in S] -> v \in A.
Proof. by move=> named; apply: ancestors_self; rewrite !mem_cat. Qed.

Lemma walk_is_joined y head u : y \in Y -> walk U S y head u -> head || (u \in A) ->
  u \in A /\ connect joins u y.
Proof.
move=> Yy; elim=> {head u} [head _|head u v uv _ /(_ isT)[Av joined] _|head u v vu collider _ IH start].
- by split=> //; apply: named_in_A; rewrite Yy orbT.
- have Au := ancestors_parent (usable_edge uv) Av; split=> //.
  by apply: connect_trans (connect1 _) joined; rewrite /joins /skeleton Au Av uv.
- have Au : u \in A by case/orP: start => // /collider Su; apply: named_in_A; rewrite Su !orbT.
  have [Av joined] := IH (ancestors_parent (usable_edge vu) Au); split=> //.
  by apply: connect_trans (connect1 _) joined; rewrite /joins /skeleton Au Av vu orbT.
Qed.

Definition open_to_Y u := exists2 y, y \in Y & open_to y false u.

Lemma joined_is_open y u : y \in Y -> connect joins u y -> open_to_Y u \/ exists2 x, x \in X & open_to_Y x.
Proof.
move=> Yy; move: u; apply: connect_back => [|u v /and3P[_ Av edge] _ [[z Yz rest]|]]; last by right.
  by left; exists y => //; apply: Arrived.
case/orP: edge => [uv|vu]; last by left; exists z => //; apply: Against vu _ rest.
have [opened|closed] := boolP (v \in ancestors G S).
  by left; exists z => //; apply: Along uv (walk_head rest _).
case/ancestorsP: Av => w + vw; have down : connect U v w := free_connect vw closed.
rewrite !mem_cat => /or3P[Xw|Yw|Sw].
- by right; exists w => //; exists z => //; apply: walk_up down rest.
- by left; exists w => //; apply: Along uv (walk_directed _ _ down).
- by case/ancestorsP: closed; exists w.
Qed.
End Criterion.

Theorem ancestral_criterion_holds : ancestral_criterion.
Proof.
move=> V G r X Y S /disjoint_query query; apply: negb_inj; rewrite negbK; apply/idP/idP.
  case/allPn=> x Xx /allPn[y Yy /(connectedP _ _ (query _ _ Xx Yy)) w].
  apply/hasP; exists x => //; apply/hasP; exists y; rewrite // reachesE.
  by apply: (walk_is_joined (X := X) Yy w _).2; apply: named_in_A; rewrite Xx.
case/hasP=> x0 Xx0 /hasP[y0 Yy0]; rewrite reachesE => /(joined_is_open Yy0) found.
have [x Xx [y Yy w]] : exists2 x, x \in X & open_to_Y G r Y S x by case: found => //; exists x0.
by apply/allPn; exists x => //; apply/allPn; exists y => //; apply/connected_ancestorsP => //; apply: query.
Qed.
