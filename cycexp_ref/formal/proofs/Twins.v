(* What Theorems 22 and 24 share. The graph that is complete on c vertices has ζ = c. By Lemma 21 it has
   a twin unless the experiments single out each of the c. A method gets the same answers from the twin,
   so it asks the same questions, and returns the same. *)
From Cycexp Require Export Lemma21.

Section Twins.
Context {V : Vertices}.
Local Notation vs := (vertices V).
Implicit Types (G H : rel V) (core : seq V) (system : seq (seq V)) (x y u v : V).

Lemma complete_on_is_dg core : is_dg (complete_on core).
Proof. by apply/eachP => v; rewrite /complete_on eqxx !andbF. Qed.

Lemma complete_on_connect core x y :
  connect (complete_on core) x y = (x == y) || (x \in core) && (y \in core).
Proof.
apply/idP/idP; last first.
  by case: eqVneq => [->//|xy] /andP[core_x core_y]; apply/connect1/and3P.
move: x; apply: connect_back => [|u v /and3P[-> core_v _] _]; first by rewrite eqxx.
by case/orP=> [/eqP<-|/andP[_ ->]]; rewrite ?core_v orbT.
Qed.

Lemma zeta_complete_on core x : uniq core -> x \in core -> zeta (complete_on core) = size core.
Proof.
move=> distinct core_x; apply/anti_leq/andP; split.
  apply: zeta_leq => y; have [core_y|out] := boolP (y \in core).
    apply: uniq_leq_size (uniq_scc _ _) _ => v; rewrite sccE complete_on_connect.
    by case/andP=> /orP[/eqP->|/andP[]].
  apply: (@leq_trans (size [:: y])); last by case: (core) core_x.
  apply: uniq_leq_size (uniq_scc _ _) _ => v.
  by rewrite sccE complete_on_connect (negPf out) andbF orbF inE => /andP[].
apply: leq_trans (size_scc _ x); apply: uniq_leq_size distinct _ => v core_v.
by rewrite sccE !complete_on_connect core_v core_x !orbT.
Qed.

Definition has_twin G system r :=
  exists H, [/\ is_dg H, ~~ same_graph H G & are_equivalent G H (observation :: system) r].

Lemma twin_not_identified G system r : has_twin G system r -> ~~ is_identified G (observation :: system) r.
Proof. by case=> H [dg /same_graphP differs same]; apply/identifiedP => /(_ H dg same). Qed.

Lemma twin_fools G system r method : has_twin G system r ->
  {subset asked method (graph_laboratory G r) <= observation :: system} ->
  exists H, [/\ is_dg H, ~~ same_graph H G
              & result method (graph_laboratory H r) = result method (graph_laboratory G r)].
Proof.
case=> H [dg differs /equivalentP agrees] among; exists H; split=> //.
elim: method among => //= x y S I next IH among.
have -> : answer (graph_laboratory H r) x y S I = answer (graph_laboratory G r) x y S I.
  by apply: andb_id2l => query; rewrite agrees //; apply/among/mem_head.
by apply: IH => J later; apply: among; rewrite inE later orbT.
Qed.

Variable c : nat.
Hypothesis range : 1 < c <= size vs.
Local Notation core := (take c vs).

Lemma uniq_core : uniq core.
Proof. exact/take_uniq/uniq_vertices. Qed.

Lemma size_core : size core = c.
Proof. by apply: size_takel; case/andP: range. Qed.

Lemma core_member : exists y, y \in core.
Proof. by move: range; rewrite -{1}size_core; case: core => // y rest _; exists y; apply: mem_head. Qed.

Lemma zeta_hardest : zeta (hardest_graph c : rel V) = c.
Proof. by have [y core_y] := core_member; rewrite (zeta_complete_on uniq_core core_y) size_core. Qed.

Lemma size_others y : y \in core -> size (without y core) = c - 1.
Proof. by move=> core_y; rewrite /without -(rem_filter _ uniq_core) size_rem // size_core subn1. Qed.

Lemma twin_at system r y : y \in core -> ~~ singles_out system core y -> has_twin (hardest_graph c) system r.
Proof.
move=> core_y missed; have [x] : exists x, x \in without y core.
  case/andP: range; rewrite -subn_gt0 -(size_others core_y).
  by case: (without _ _) => // x rest; exists x; apply: mem_head.
rewrite withoutE => /andP[xy core_x]; exists (without_edge (complete_on core) x y); split.
- by apply/eachP => v; rewrite /without_edge /complete_on eqxx !andbF.
- by apply/same_graphP => /(_ x y); rewrite /without_edge /hardest_graph /complete_on core_x core_y xy eqxx.
apply/negPn; rewrite lemma_21_holds //; apply/norP; split=> //.
by apply/allPn; exists x; rewrite ?xy.
Qed.
End Twins.
