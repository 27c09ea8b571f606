(* Ancestors, SCCs and DAGs. The search `reaches` is MathComp's `connect`, the reflexive and transitive
   closure, and all that follows uses only that. *)
From Cycexp Require Export Sets.

Section Graphs.
Context {V : Vertices}.
Local Notation vs := (vertices V).
Implicit Types (G H : rel V) (x y u v : V) (S I : seq V).

Lemma reachesE G x y : reaches G x y = connect G x y.
Proof.
have same_edges : grel (children G) =2 G by move=> u v; apply: mem_those.
by rewrite /reaches vertices_enum -cardT -(eq_connect same_edges); apply/dfsP/connectP.
Qed.

(* Induction along a directed path, from its end back to its start. *)
Lemma connect_back G y (P : V -> Prop) :
  P y -> (forall u v, G u v -> connect G v y -> P v -> P u) -> forall x, connect G x y -> P x.
Proof.
move=> Py step x /connectP[p]; elim: p x => [|v p IH] x /=; first by move=> _ <-.
by case/andP=> xv walk ends; apply: step xv _ (IH _ walk ends); apply/connectP; exists p.
Qed.

Lemma connect_last G x y : connect G x y -> x = y \/ exists2 w, connect G x w & G w y.
Proof.
move: x; apply: connect_back => [|u v uv _ [<-|[w vw wy]]]; [by left|by right; exists u|].
by right; exists w => //; apply: connect_trans (connect1 uv) vw.
Qed.

Lemma connect_mono G H x y : subrel G H -> connect G x y -> connect H x y.
Proof. by move=> sub; apply: connect_sub => u v /sub/connect1. Qed.

Lemma connect_intervene G I x y : connect (intervene G I) x y -> connect G x y.
Proof. by apply: connect_mono => u v /andP[]. Qed.

(* Under do(I), nothing else reaches a target. *)
Lemma connect_target G I x y : y \in I -> connect (intervene G I) x y -> x = y.
Proof. by move=> Iy /connect_last[//|[w _ /andP[_]]]; rewrite Iy. Qed.

Lemma ancestorsP G S v : reflect (exists2 s, s \in S & connect G v s) (v \in ancestors G S).
Proof. by rewrite mem_those (eq_has (reachesE G v)); apply: hasP. Qed.

Lemma ancestors_self G S : {subset S <= ancestors G S}.
Proof. by move=> v Sv; apply/ancestorsP; exists v. Qed.

Lemma ancestors_parent G S u v : G u v -> v \in ancestors G S -> u \in ancestors G S.
Proof.
move=> uv /ancestorsP[s Ss vs]; apply/ancestorsP; exists s => //.
exact: connect_trans (connect1 uv) vs.
Qed.

Lemma ancestors2E G x y v : (v \in ancestors G [:: x; y]) = connect G v x || connect G v y.
Proof. by rewrite mem_those /= !reachesE orbF. Qed.

Lemma descendantsE G x y : (y \in descendants G x) = connect G x y.
Proof. by rewrite mem_those reachesE. Qed.

Lemma sccE G x y : (y \in scc G x) = connect G y x && connect G x y.
Proof. by rewrite mem_those !reachesE. Qed.

Lemma outsideE G x y : (y \in outside G x) = connect G y x && ~~ connect G x y.
Proof. by rewrite mem_filter sccE mem_those /= reachesE; case: (connect G y x); rewrite ?andbT. Qed.

Lemma scc_refl G x : x \in scc G x.
Proof. by rewrite sccE connect0. Qed.

Lemma scc_sym G x y : (y \in scc G x) = (x \in scc G y).
Proof. by rewrite !sccE andbC. Qed.

Lemma scc_eq G x y : y \in scc G x -> scc G y = scc G x.
Proof.
rewrite sccE => /andP[yx xy]; apply: eq_filter => v; rewrite !reachesE.
by apply/andP/andP => -[to from]; split; apply: connect_trans; eassumption.
Qed.

Lemma sccsP G S : reflect (exists x, S = scc G x) (S \in sccs G).
Proof. by rewrite mem_distinct; apply: (iffP mapP) => -[x]; exists x; rewrite ?in_vertices. Qed.

Lemma scc_in_sccs G x : scc G x \in sccs G.
Proof. by apply/sccsP; exists x. Qed.

Lemma sccs_member G S x : S \in sccs G -> x \in S -> S = scc G x.
Proof. by case/sccsP=> y -> /scc_eq. Qed.

Lemma uniq_scc G x : uniq (scc G x).
Proof. exact/filter_uniq/uniq_vertices. Qed.

Lemma largest_leq (components : seq (seq V)) k :
  (largest components <= k) = [each S in components, size S <= k].
Proof. by elim: components => //= S rest <-; apply: geq_max. Qed.

Lemma size_scc G x : size (scc G x) <= zeta G.
Proof. by have := leqnn (zeta G); rewrite largest_leq => /allP; apply; apply: scc_in_sccs. Qed.

Lemma zeta_leq G k : (forall x, size (scc G x) <= k) -> zeta G <= k.
Proof. by move=> small; rewrite largest_leq; apply/allP => S /sccsP[x ->]. Qed.

Lemma dagP G : reflect (forall x y, G x y -> ~~ connect G y x) (is_dag G).
Proof.
apply: (iffP andP) => [[dg /eachP single] x y xy|no_cycle].
  apply: contra (edge_neq dg xy) => yx; apply: (allP (single y)).
  by rewrite sccE yx connect1.
split; apply/eachP => x; first by apply/negP => /no_cycle; rewrite connect0.
apply/allP => y; rewrite sccE => /andP[/connect_last[->//|[w yw /no_cycle/negP wx]] xy].
by case: wx; apply: connect_trans xy yw.
Qed.

Lemma dag_is_dg G : is_dag G -> is_dg G.
Proof. by case/andP. Qed.

Lemma dag_scc G x : is_dag G -> scc G x = [:: x].
Proof.
case/andP=> _ /eachP/(_ x)/allP single; rewrite -(filter_pred1_uniq uniq_vertices (in_vertices x)).
apply: eq_filter => v /=; rewrite !reachesE -sccE.
by apply/idP/idP => [/single|/eqP->]; rewrite ?scc_refl.
Qed.

(* What depends on the descendant sets alone. *)
Section SameDescendants.
Variables G H : rel V.
Hypothesis same : connect H =2 connect G.

Lemma eq_descendants x : descendants H x = descendants G x.
Proof. by apply: eq_filter => v; rewrite !reachesE. Qed.

Lemma eq_scc x : scc H x = scc G x.
Proof. by apply: eq_filter => v; rewrite !reachesE !same. Qed.

Lemma eq_sccs : sccs H = sccs G.
Proof. by congr distinct; apply/eq_map/eq_scc. Qed.

Lemma eq_ancestors S : ancestors H S = ancestors G S.
Proof. by apply: eq_filter => v; apply: eq_has => s; rewrite !reachesE. Qed.

Lemma eq_outside x : outside H x = outside G x.
Proof. by rewrite /outside eq_ancestors eq_scc. Qed.
End SameDescendants.
End Graphs.

Theorem reaches_by_a_directed_path_holds : reaches_by_a_directed_path.
Proof.
move=> V G x y; rewrite reachesE; split=> [/connectP[p walk ->]|[p /andP[walk /eqP <-]]].
  by exists p; rewrite walk /=.
by apply/connectP; exists p.
Qed.
