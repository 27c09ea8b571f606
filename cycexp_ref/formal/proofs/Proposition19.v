(* Proposition 19. An acyclification exists: direct each SCC by the order of the vertices.

   Each edge of an acyclification H stands for a usable directed path of G, so a walk in H gives one in G.
   Conversely, a walk in G may wander inside an SCC. H joins all its members, and gives them the same
   parents, so there one step or none does as well. *)
From Cycexp Require Import Corollary20.

Section Existence.
Context {V : Vertices}.
Variable G : rel V.
Let rank (v : V) := index v (vertices V).

Definition ordered : rel V := fun x y => if y \in scc G x then rank x < rank y else [any z in scc G y, G x z].

Lemma ordered_edge x y : ordered x y -> connect G x y.
Proof.
rewrite /ordered; case: ifP => [|_ /hasP[z]]; rewrite sccE => /andP[] // zy _ /connect1 xz.
exact: connect_trans xz zy.
Qed.

Lemma ordered_is_dag : is_dag ordered.
Proof.
have in_graph u v : connect ordered u v -> connect G u v by apply: connect_sub; apply: ordered_edge.
have rises u v : ordered u v -> connect G v u -> rank u < rank v.
  by move=> uv vu; have := uv; rewrite /ordered sccE vu (ordered_edge uv).
have path_rises v u : connect ordered u v -> connect G v u -> rank u <= rank v.
  move: u; apply: connect_back => // a b ab /in_graph bv IH va.
  apply: leq_trans (ltnW (rises _ _ ab (connect_trans bv va))) (IH _).
  exact: connect_trans va (ordered_edge ab).
apply/dagP => x y xy; apply/negP => yx.
by have := rises _ _ xy (in_graph _ _ yx); rewrite ltnNge path_rises // ordered_edge.
Qed.

Lemma ordered_is_acyclification : is_acyclification ordered G.
Proof.
rewrite /is_acyclification ordered_is_dag; apply/each2P => x y.
rewrite /ordered (scc_sym G y x); case: (y \in scc G x) => //=; rewrite -neq_ltn.
by apply/implyP; apply: contra_neq => /esym; apply: index_vertices_inj.
Qed.
End Existence.

Theorem proposition_19_existence_holds : proposition_19_existence.
Proof. by move=> V G; exists (ordered G); apply: ordered_is_acyclification. Qed.

Section SameModel.
Context {V : Vertices}.
Variables (G H : rel V) (S : seq V) (y : V).
Hypotheses (acyclification : is_acyclification H G) (Sy : y \notin S).
Implicit Types (u v : V) (head : bool).
Local Notation in_G := (walk (usable G S Sigma) S y).
Local Notation in_H := (walk (usable H S D) S y).

Lemma edges_inside u v : v \in scc G u -> [|| v == u, H u v | H v u].
Proof. by case/andP: acyclification => _ /each2P/(_ u v) + same; rewrite same implyNb. Qed.

Lemma edges_across u v : v \notin scc G u -> H u v = [any z in scc G v, G u z].
Proof. by case/andP: acyclification => _ /each2P/(_ u v) + apart; rewrite apart => /eqP. Qed.

Lemma edge_is_a_path u v : usable H S D u v -> connect (usable G S Sigma) u v.
Proof.
case/andP=> uv; rewrite /blocks_by andbT; apply: meets_usable; rewrite /meets_scc scc_sym.
by have [//|apart] := boolP (v \in scc G u); rewrite -edges_across.
Qed.

Lemma walk_in_graph head u : in_H head u -> in_G head u.
Proof.
elim=> [?|? a b /edge_is_a_path ab _ rest|? a b /edge_is_a_path ba collider _ rest].
- exact: Arrived.
- exact/walk_any_head/(walk_down ab).
- exact: walk_head (walk_up ba rest) collider.
Qed.

(* How a walk in H goes on from the SCC C: forwards from one free member, or backwards from any. *)
Inductive goes_on head (C : seq V) : Prop :=
| Forwards b of b \in C & b \notin S & in_H true b
| Backwards of {in C, forall a, in_H false a} & head -> exists2 c, c \in C & c \in S.

Lemma goes_on_from head u : goes_on head (scc G u) -> u \notin S -> in_H false u.
Proof.
case=> [b /edges_inside/or3P[/eqP->|ub|bu] Sb rest|from_any _] Su.
- exact: walk_any_head.
- exact: Along (free_usable ub Su) rest.
- exact: Against (free_usable bu Sb) _ (walk_any_head _ rest).
- exact/from_any/scc_refl.
Qed.

Lemma exit_feeds_scc u v : usable G S Sigma u v -> v \notin scc G u ->
  u \notin S /\ {in scc G v, forall b, usable H S D u b}.
Proof.
case/andP=> uv + apart; rewrite /blocks_by apart andbT => Su; split=> // b /scc_eq same.
apply: free_usable Su; rewrite edges_across; last by rewrite scc_sym same scc_sym.
by apply/hasP; exists v; rewrite // same scc_refl.
Qed.

Lemma walk_in_acyclification head u : in_G head u -> goes_on head (scc G u).
Proof.
elim=> {head u} [head|head u v uv _ next|head u v vu collider _ next].
- exact: Forwards (scc_refl G y) Sy Arrived.
- have [/scc_eq <-|apart] := boolP (v \in scc G u).
    by case: next => [b|from_any /(_ isT)]; [apply: Forwards|move=> ?; apply: Backwards].
  have [Su feeds] := exit_feeds_scc uv apart; apply: Forwards (scc_refl G u) Su _.
  case: next => [b member _ rest|from_any /(_ isT)[c member Sc]]; apply: Along (feeds _ member) _ => //.
  exact: walk_head (from_any _ member) _.
- have conditioned : head -> exists2 c, c \in scc G u & c \in S by move/collider; exists u; rewrite ?scc_refl.
  have [/scc_eq same|apart] := boolP (u \in scc G v).
    by rewrite -same in next; case: next => [b|from_any _]; [apply: Forwards|apply: Backwards].
  have [Sv feeds] := exit_feeds_scc vu apart; apply: Backwards conditioned => a member.
  exact: Against (feeds _ member) _ (goes_on_from next Sv).
Qed.
End SameModel.

Theorem proposition_19_holds : proposition_19.
Proof.
move=> V G H acyclification; apply/same_modelP => x y S query; have /and3P[_ Sx Sy] := query.
apply: negb_inj; apply/idP/idP; rewrite !connectedP //; last exact: walk_in_graph.
by move/(walk_in_acyclification acyclification Sy)/(goes_on_from acyclification); apply.
Qed.
