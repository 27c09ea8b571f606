(* The two stages together, for any systems of the two kinds.

   Algorithm 2 returns G, since each parent of x is in its SCC (Lemma 38) or is an ancestor outside it
   (Lemma 39). The algorithms ask only about their own experiments. So from an equivalent graph they would
   learn the same, and that graph is G. *)
From Cycexp Require Export Corollary32 Proposition36 Lemma39.

Section Algorithms.
Context {V : Vertices}.
Implicit Types (G H K : rel V) (system first : seq (seq V)) (x y : V) (lab other : @Laboratory V).

Lemma algorithm_2_returns G r H system : is_dg G -> connect H =2 connect G ->
  is_lifted_system system (sccs G) -> algorithm_2 (graph_laboratory G r) H system =2 G.
Proof.
move=> dg same /liftedP lifted y x; rewrite /algorithm_2 storedE (eq_scc same) (eq_outside same).
have := filter_all (fun I => serves I x (without x (scc G x))) system.
have := lifted x; rewrite has_filter; case: (filter _ system) => //= I _ _ /andP[/andP[targets Ix] _].
rewrite -(andb_id2l (fun inside => lemma_38_holds r dg inside Ix targets)).
rewrite -(andb_id2l (fun outer => lemma_39_holds r dg outer Ix targets)) -andb_orl.
apply: andb_idl => yx; rewrite withoutE sccE outsideE (edge_neq dg yx) connect1 //.
exact: orbN.
Qed.

Lemma both_stages_return G r K first second_for :
  is_dg G -> subrel G K -> parts_edges first K -> is_lifted_system (second_for (sccs G)) (sccs G) ->
  let run := both_stages (graph_laboratory G r) K first second_for in
  second_stage run = second_for (sccs G) /\ same_graph (learned run) G.
Proof.
move=> dg sub parted lifted /=; have same := same_descendants r sub parted.
by rewrite (eq_sccs same); split=> //; apply/same_graphP/algorithm_2_returns.
Qed.

Definition same_answers lab other system :=
  forall I x y S, I \in system -> is_query x y S -> other x y S I = lab x y S I.

Lemma eq_observed_skeleton lab other system : observation \in system ->
  same_answers lab other system -> observed_skeleton other = observed_skeleton lab.
Proof.
move=> observed same; apply: eq_stored => x y; congr (_ && ~~ _).
by apply: eq_has => S; apply/andb_id2l/same.
Qed.

Lemma eq_algorithm_1 lab other K system :
  same_answers lab other system -> algorithm_1 other K system = algorithm_1 lab K system.
Proof.
move=> same; apply: eq_stored => x y; apply: eq_in_has => I listed /=.
by case: (eqVneq x y) => //= xy; rewrite same ?query_nil.
Qed.

Lemma eq_algorithm_2 lab other H system :
  same_answers lab other system -> algorithm_2 other H system = algorithm_2 lab H system.
Proof.
move=> same; apply: eq_stored => y x; case chosen: (filter _ system) => [//|I rest].
have := mem_head I rest; rewrite -chosen mem_filter => /andP[_ listed].
congr (_ || _); apply: andb_id2l => candidate; rewrite same //; last exact: outside_query.
by move: candidate; rewrite query_nil withoutE eq_sym => /andP[].
Qed.

Lemma eq_both_stages lab other K first second_for :
  same_answers lab other (observation :: experiments (both_stages lab K first second_for)) ->
  both_stages other K first second_for = both_stages lab K first second_for.
Proof.
move=> same; rewrite /both_stages (@eq_algorithm_1 lab) 1?(@eq_algorithm_2 lab) // => I x y S listed.
all: by apply/same/counted_with_observation; rewrite mem_cat listed ?orbT.
Qed.

Lemma equivalent_answers G H system r :
  are_equivalent G H system r -> same_answers (graph_laboratory G r) (graph_laboratory H r) system.
Proof. by move=> /equivalentP agrees I x y S listed query; rewrite agrees. Qed.

(* K must hold the edges of every graph that might be equivalent. *)
Lemma systems_identify G r K system : is_dg G ->
  (forall H, is_dg H -> are_equivalent G H system r -> subrel H K) ->
  parts_edges system K -> is_lifted_system system (sccs G) -> is_identified G system r.
Proof.
move=> dg_G holds_edges parted lifted; apply/identifiedP => H dg_H equivalent.
have answers := equivalent_answers equivalent.
have same : connect G =2 connect H.
  move=> x y; rewrite -(same_descendants r (holds_edges H _ _) parted) // (eq_algorithm_1 K answers).
  by rewrite same_descendants //; apply: holds_edges => //; apply/equivalentP.
move=> x y; rewrite -(@algorithm_2_returns H r G system) -?(eq_sccs same) //.
by rewrite (eq_algorithm_2 G answers) algorithm_2_returns.
Qed.

(* More experiments do no harm. *)
Lemma has_more (P : pred (seq V)) system more : {subset system <= more} -> has P system -> has P more.
Proof. by move=> sub /hasP[I /sub listed holds]; apply/hasP; exists I. Qed.

Lemma run_identifies G r K (run : @Run V) : is_dg G ->
  (forall H, is_dg H -> are_equivalent G H (observation :: experiments run) r -> subrel H K) ->
  parts_edges (first_stage run) K -> is_lifted_system (second_stage run) (sccs G) ->
  is_identified G (observation :: experiments run) r.
Proof.
move=> dg holds_edges parted /liftedP lifted; apply: systems_identify holds_edges _ _ => //.
  move=> x y /parted; apply: has_more => I listed.
  by apply: counted_with_observation; rewrite mem_cat listed.
apply/liftedP => x; apply: has_more (lifted x) => I listed.
by apply: counted_with_observation; rewrite mem_cat listed orbT.
Qed.

Lemma size_experiments (run : @Run V) :
  size (experiments run) <= size (first_stage run) + size (second_stage run).
Proof. by rewrite -size_cat size_counted. Qed.
End Algorithms.

Theorem algorithm_2_for_any_lifted_system_holds : algorithm_2_for_any_lifted_system.
Proof.
move=> V G H r system dg /eachP same lifted; apply/same_graphP/algorithm_2_returns => // x y.
by rewrite -!reachesE; apply: (filter_inj (eqP (same x))); apply: in_vertices.
Qed.

Theorem learn_uses_only_its_experiments_holds : learn_uses_only_its_experiments.
Proof.
move=> V lab other color agrees.
have same : same_answers lab other (observation :: experiments (learn lab color)) by move=> I x y S /agrees.
by rewrite /learn (eq_observed_skeleton (mem_head _ _) same); apply: eq_both_stages.
Qed.

Theorem learn_bounded_uses_only_its_experiments_holds : learn_bounded_uses_only_its_experiments.
Proof. by move=> V lab other M agrees; apply: eq_both_stages => I x y S /agrees. Qed.
