(* Corollary 20. Under σ the edges inside an SCC are always usable, so a parent or a member of the SCC of
   y has a usable directed path to y.

   Otherwise condition on the other ancestors, as in Proposition 17. The walk is trapped in the same way,
   with SCCs in place of vertices. *)
From Cycexp Require Export Proposition17.

Section Corollary20.
Context {V : Vertices}.
Variable G : rel V.
Implicit Types (x y u v : V) (S : seq V).

Lemma scc_usable S u v : u \in scc G v -> connect (usable G S Sigma) u v.
Proof.
rewrite sccE => /andP[]; move: u; apply: connect_back => // a b ab bv IH va.
apply: connect_trans (connect1 _) (IH (connect_trans va (connect1 ab))).
by rewrite /usable /blocks_by ab sccE (connect_trans bv va) connect1 // andbF.
Qed.

Lemma meets_usable S x y : meets_scc G y x -> x \notin S -> connect (usable G S Sigma) x y.
Proof.
case/orP=> [member _|/hasP[z member xz] Sx]; first exact: scc_usable.
exact: connect_trans (connect1 (free_usable xz Sx)) (scc_usable _ member).
Qed.

Lemma meets_inseparable x y : meets_scc G y x -> ~~ is_separable G x y Sigma.
Proof.
move=> meets; apply/inseparableP => S query; have /and3P[_ Sx _] := query.
by apply/connectedP => //; apply/walk_directed/meets_usable.
Qed.

Variables x y : V.
Hypotheses (xy : x != y) (y_misses : ~~ meets_scc G x y) (x_misses : ~~ meets_scc G y x).
Local Notation A := (ancestors G [:: x; y]).
Local Notation Z := (other_ancestors G x y).

(* x and y do not both meet the SCC of one of their ancestors. *)
Lemma no_common_scc u : u \in A -> meets_scc G u x -> ~~ G y u.
Proof.
move=> Au meets; apply/negP => yu.
have xu : connect G x u.
  by apply: connect_mono (meets_usable (S := [::]) meets isT) => a b /usable_edge.
move: Au; rewrite ancestors2E => /orP[ux|uy].
  by case/norP: y_misses => _ /hasPn/(_ u); rewrite sccE ux xu yu => /(_ isT).
have same : scc G u = scc G y by apply: scc_eq; rewrite sccE uy connect1.
by case/negP: x_misses; rewrite /meets_scc -same.
Qed.

Lemma other_ancestors_sigma_separate : separates G x y Z Sigma.
Proof.
have [Ax Ay] := ends_are_ancestors G x y.
pose trapped (head : bool) u := if u \in A then meets_scc G u x else head.
have x_is_trapped head : trapped head x by rewrite /trapped Ax /meets_scc scc_refl.
have y_is_free head : ~~ trapped head y by rewrite /trapped Ay.
suff never head u : walk (usable G Z Sigma) Z y head u -> ~~ trapped head u.
  by apply/negPn/negP => /(connectedP _ _ (other_ancestors_query G xy))/never/negP; apply.
elim=> {head u} [//|head u v uv _|head u v vu collider _]; apply: contra => is_trapped.
- (* u → v *)
  rewrite /trapped; case: ifP => // Av; have edge := usable_edge uv.
  case: (usable_into_ancestors uv Av) => [<-|u_is_y|[_ /scc_eq same]].
  + by apply/orP; right; apply/hasP; exists v; rewrite ?scc_refl.
  + by case/negP: (y_is_free head); rewrite -u_is_y.
  + by move: is_trapped; rewrite /trapped (ancestors_parent edge Av) /meets_scc same.
- (* u ← v *)
  have Au : u \in A.
    by move: is_trapped; rewrite /trapped; case: ifP => // <- /collider/other_ancestors_sub.
  rewrite /trapped Au in is_trapped; have edge := usable_edge vu.
  case: (usable_into_ancestors vu Au) => [->//|v_is_y|[_ /scc_eq same]].
  + by case/negP: (no_common_scc Au is_trapped); rewrite -v_is_y.
  + by rewrite /trapped (ancestors_parent edge Au) /meets_scc -same.
Qed.
End Corollary20.

Theorem corollary_20_holds : corollary_20.
Proof.
move=> V G x y xy; rewrite /observable_skeleton xy /=; apply/idP/idP => [|/orP[] meets].
- apply: contraR => /norP[y_misses x_misses]; apply/separableP.
  exists (other_ancestors G x y); first exact: other_ancestors_query.
  exact: other_ancestors_sigma_separate.
- by rewrite separable_sym meets_inseparable.
- exact: meets_inseparable.
Qed.
