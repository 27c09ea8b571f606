(* Lemma 21. G is complete on the core, and its twin lacks the edge a → b.

   If an experiment targets the whole core except b, then a → b is the only edge left at a, and the twin
   isolates a. If it targets b, the two intervened graphs are the same. Otherwise it spares b and some
   other z of the core, and a → z → b stands in for the missing edge. *)
From Cycexp Require Export Proposition17.

Section Lemma21.
Context {V : Vertices}.
Variables (core I : seq V) (a b : V) (r : Rule).
Hypotheses (core_a : a \in core) (core_b : b \in core) (ab : a != b).
Implicit Types (x y u v : V) (S : seq V).
Local Notation twin := (without_edge (complete_on core) a b).
Local Notation G := (intervene (complete_on core) I).
Local Notation H := (intervene twin I).

Lemma twin_edge u v : u \in core -> v \in core -> u != v -> v \notin I -> (u != a) || (v != b) -> H u v.
Proof. by rewrite /intervene /without_edge /complete_on xpair_eqE negb_and => -> -> -> -> ->. Qed.

Lemma singled_out_differs : {in core, forall v, (v \in I) = (v != b)} -> ~ agree (complete_on core) twin r I.
Proof.
move=> targets agrees; have query : is_query a b [::] by rewrite query_nil.
have : ~~ graph_laboratory (complete_on core) r a b [::] I.
  by apply: edge_connects; rewrite // /intervene /complete_on core_a core_b ab targets ?eqxx.
rewrite agrees // => /(connected_has_neighbor query)[v] /orP[] /andP[/andP[/and3P[_ core_v _]]].
  by rewrite xpair_eqE eqxx targets //= => ->.
by rewrite targets // ab.
Qed.

Lemma targeted_agrees : b \in I -> agree (complete_on core) twin r I.
Proof.
move=> Ib x y S; apply: eq_separates => u v; rewrite /intervene /without_edge xpair_eqE.
by case: (eqVneq v b) => [->|_]; rewrite ?Ib ?andbF ?andbT.
Qed.

Lemma connected_in_core x y S : is_query x y S -> ~~ separates G x y S r -> x \in core.
Proof. by move=> query /(connected_has_neighbor query)[v] /orP[] /andP[/and3P[]]. Qed.

Lemma target_neq u v : u \in I -> v \notin I -> u != v.
Proof. by move=> Iu; apply: contraNneq => <-. Qed.

(* Two targets are connected only through a conditioned vertex that is spared. *)
Lemma targets_need_collider x y S : is_query x y S -> x \in I -> y \in I -> ~~ separates G x y S r ->
  [any s in S, (s \in core) && (s \notin I)].
Proof.
move=> query Ix Iy /(connectedP _ _ query) w; have /and3P[xy _ _] := query.
suff found head u : walk (usable G S r) S y head u -> (if head then (u \in core) && (u \notin I) else u == x) ->
    [any s in S, (s \in core) && (s \notin I)] by apply: found w _.
elim=> {w head u} [[]|head u v /usable_edge/andP[/and3P[_ core_v _] Iv] _ IH _|[] u v vu collider _ _].
- by rewrite Iy andbF.
- by rewrite eq_sym (negPf xy).
- by apply: IH; rewrite core_v.
- by move=> spared; apply/hasP; exists u; rewrite ?collider.
- by move/eqP=> u_is_x; case/usable_edge/andP: vu; rewrite u_is_x Ix.
Qed.

Section Spared.
Variable z : V.
Hypotheses (core_z : z \in core) (zb : z != b) (Iz : z \notin I) (Ib : b \notin I).

Lemma spared_inseparable u v : u \in core -> v \in core -> u != v -> v \notin I -> ~~ is_separable H u v r.
Proof.
move=> core_u core_v uv Iv; have [kept|] := boolP ((u != a) || (v != b)).
  exact/edge_inseparable/twin_edge.
case/norP=> /negPn/eqP-> /negPn/eqP->; have ba : b != a by rewrite eq_sym.
have [Ia|Ia] := boolP (a \in I); last by rewrite separable_sym edge_inseparable // twin_edge ?ba.
(* a and b have the common child z, which points to b. *)
have az := target_neq Ia Iz; apply: (common_child_inseparable r (c := z)); last apply: connect1.
- by apply: twin_edge; rewrite ?zb ?orbT.
- by apply: twin_edge; rewrite ?ba // eq_sym.
- by apply: twin_edge; rewrite // eq_sym az.
Qed.

Lemma targets_stay_connected x y S s : is_query x y S -> x \in core -> y \in core -> x \in I -> y \in I ->
  s \in S -> s \in core -> s \notin I -> ~~ separates H x y S r.
Proof.
move=> query core_x core_y Ix Iy Ss core_s Is.
have through c : c \in core -> c \notin I -> (a \in I) ==> (c != b) -> connect H c s -> ~~ separates H x y S r.
  move=> core_c Ic kept cs; have into_c u : u \in core -> u \in I -> H u c.
    move=> core_u Iu; apply: twin_edge; rewrite ?(target_neq Iu Ic) //.
    by case: (eqVneq u a) kept => // <-; rewrite Iu.
  by apply: (collider_connects r query (into_c _ _ Ix) (into_c _ _ Iy)) => //; apply/ancestorsP; exists s.
have [kept|] := boolP ((a \in I) ==> (s != b)); first exact: (through s).
rewrite negb_imply negbK => /andP[Ia /eqP s_is_b]; apply: (through z); rewrite ?zb ?implybT // s_is_b.
by apply/connect1/twin_edge; rewrite // eq_sym (target_neq Ia Iz).
Qed.

Lemma spared_agrees : agree (complete_on core) twin r I.
Proof.
move=> x y S query; have back := query_sym query; rewrite /graph_laboratory.
apply: negb_inj; apply/idP/idP => [connected|]; last first.
  by apply: connected_mono => // u v /andP[/andP[uv _] Iv]; apply/andP.
have core_x := connected_in_core query connected.
have core_y : y \in core by apply: (connected_in_core back); rewrite separates_sym.
have [Iy|Iy] := boolP (y \in I); last first.
  by apply: (inseparableP _ _ _ _ (spared_inseparable _ _ _ Iy)) => //; case/andP: query.
have [Ix|Ix] := boolP (x \in I); last first.
  rewrite separates_sym //.
  by apply: (inseparableP _ _ _ _ (spared_inseparable _ _ _ Ix)) => //; case/andP: back.
have /hasP[s Ss /andP[core_s Is]] := targets_need_collider query Ix Iy connected.
exact: targets_stay_connected Ss core_s Is.
Qed.
End Spared.

Lemma one_experiment : agree (complete_on core) twin r I <-> ~~ [each v in core, (v \in I) == (v != b)].
Proof.
split=> [agrees|/allPn[z core_z odd_one]].
  by apply/allP => targets; apply: singled_out_differs agrees => v /targets/eqP.
have [Ib|Ib] := boolP (b \in I); first exact: targeted_agrees.
have zb : z != b by apply: contraNneq odd_one => ->; rewrite (negPf Ib) eqxx.
by apply: (spared_agrees core_z) => //; move: odd_one; rewrite zb; case: (z \in I).
Qed.
End Lemma21.

Theorem lemma_21_holds : lemma_21.
Proof.
move=> V core a b system r core_a core_b ab /=; apply: esym; apply: negb_inj; rewrite negbK.
by apply/hasPn/equivalentP => each I /each/(one_experiment I r core_a core_b ab).
Qed.
