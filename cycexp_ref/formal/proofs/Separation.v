(* Small consequences of the walk theorem: separation is symmetric, an edge connects its ends, and more
   edges only connect more. Then what equivalence and identification mean. *)
From Cycexp Require Export OpenWalks.

Section Separation.
Context {V : Vertices}.
Implicit Types (G H : rel V) (x y u v : V) (S I : seq V) (system : seq (seq V)).

Lemma separates_sym G x y S r : is_query x y S -> separates G x y S r = separates G y x S r.
Proof.
move=> query; have back := query_sym query.
by apply: negb_inj; apply/idP/idP; rewrite !connectedP //; apply: walk_reverse.
Qed.

Lemma edge_connects G x y S r : is_query x y S -> G x y -> ~~ separates G x y S r.
Proof.
move=> query xy; have /and3P[_ Sx _] := query.
by apply/connectedP => //; apply: Along (free_usable xy Sx) Arrived.
Qed.

Lemma collider_connects G x y S r c :
  is_query x y S -> G x c -> G y c -> c \in ancestors G S -> ~~ separates G x y S r.
Proof.
move=> query xc yc opened; have /and3P[_ Sx Sy] := query; apply/connected_ancestorsP => //.
exact: Along (free_usable xc Sx) (Against (free_usable yc Sy) _ Arrived).
Qed.

Lemma connected_has_neighbor G x y S r : is_query x y S -> ~~ separates G x y S r -> exists v, G x v || G v x.
Proof.
move=> query /(connectedP _ _ query) w; have /and3P[+ _ _] := query.
by case: w => [?|? u v /usable_edge e|? u v /usable_edge e]; rewrite ?eqxx //; exists v; rewrite e ?orbT.
Qed.

Lemma connected_mono G H x y S r :
  subrel G H -> is_query x y S -> ~~ separates G x y S r -> ~~ separates H x y S r.
Proof.
move=> sub query; rewrite !connectedP //; apply: walk_mono => // u v /andP[/sub uv unblocked].
rewrite /usable uv; apply: contra unblocked; rewrite /blocks_by; case: (u \in S) r => [] [] //=.
by apply: contra; rewrite !sccE => /andP[/(connect_mono sub)-> /(connect_mono sub)].
Qed.

Lemma eq_separates G H x y S r : G =2 H -> is_query x y S -> separates G x y S r = separates H x y S r.
Proof. by move=> E query; apply: negb_inj; apply/idP/idP; apply: connected_mono => // u v; rewrite E. Qed.

Lemma separates_observation G x y S r :
  is_query x y S -> separates (intervene G observation) x y S r = separates G x y S r.
Proof. by apply: eq_separates => u v; apply: andbT. Qed.

(* The order of the list S, and its repeats, do not matter. *)
Lemma query_as_set x y S : is_query x y (as_set S) = is_query x y S.
Proof. by rewrite /is_query !as_setE. Qed.

Lemma separates_as_set G x y S r : is_query x y S -> separates G x y (as_set S) r = separates G x y S r.
Proof.
move=> query; apply: negb_inj; apply/idP/idP; rewrite !connectedP ?query_as_set //.
all: by apply: walk_mono => [u v|v]; rewrite /usable /blocks_by as_setE.
Qed.

Lemma separableP G x y r : reflect (exists2 S, is_query x y S & separates G x y S r) (is_separable G x y r).
Proof.
apply: (iffP hasP) => [[S _ /andP[]]|[S query separated]]; first by exists S.
by exists (as_set S); rewrite ?filter_in_subsets // query_as_set separates_as_set ?query.
Qed.

Lemma inseparableP G x y r :
  reflect (forall S, is_query x y S -> ~~ separates G x y S r) (~~ is_separable G x y r).
Proof.
apply: (iffP idP) => [none S query|connected].
  by apply: contra none => separated; apply/separableP; exists S.
by apply/separableP => -[S /connected/negP].
Qed.

Lemma separable_sym G x y r : is_separable G x y r = is_separable G y x r.
Proof.
by apply/separableP/separableP => -[S query]; rewrite separates_sym //; exists S => //; apply: query_sym.
Qed.

Lemma edge_inseparable G x y r : G x y -> ~~ is_separable G x y r.
Proof. by move=> xy; apply/inseparableP => S query; apply: edge_connects. Qed.

Lemma edge_observable G r : is_dg G -> subrel G (observable_skeleton G r).
Proof. by move=> dg x y xy; rewrite /observable_skeleton (edge_neq dg xy) edge_inseparable. Qed.

Lemma same_modelP G H r r' :
  independence_model G r = independence_model H r' <->
  forall x y S, is_query x y S -> separates G x y S r = separates H x y S r'.
Proof.
split=> [/filter_inj same x y S query|same].
  rewrite -(separates_as_set G) // -(separates_as_set H) //; apply: (same (x, y, as_set S)).
  by rewrite mem_filter query_as_set query allpairs_f ?in_pairs ?filter_in_subsets.
by apply: eq_in_filter => q; rewrite mem_filter => /andP[/same].
Qed.

Definition agree G H r I := forall x y S, is_query x y S ->
  graph_laboratory G r x y S I = graph_laboratory H r x y S I.

Lemma equivalentP G H system r : reflect {in system, forall I, agree G H r I} (are_equivalent G H system r).
Proof. by apply: (iffP allP) => same I /same; [move/eqP/same_modelP|move/same_modelP->]. Qed.

Lemma identifiedP G system r :
  reflect (forall H, is_dg H -> are_equivalent G H system r -> H =2 G) (is_identified G system r).
Proof.
rewrite /is_identified all_map; apply: (iffP allP) => [alone H dg /equivalentP same|alone E listed] /=.
  have listed : edges H \in subsets [seq e <- pairs | e.1 != e.2].
    rewrite (_ : edges H = [seq e <- [seq e <- pairs | e.1 != e.2] | H e.1 e.2]) ?filter_in_subsets //.
    by rewrite -filter_predI; apply: eq_filter => e /=; rewrite andb_idr //; apply: edge_neq.
  move=> x y; rewrite -(storedE H); move: x y; apply/same_graphP/(implyP (alone _ listed)).
  apply/equivalentP => I /same agrees x y S query; rewrite agrees //.
  by apply: eq_separates => // u v; rewrite /intervene -(storedE H).
apply/implyP => same; apply/same_graphP/alone => //; apply/eachP => x.
by apply/negP => /(subsets_sub listed); rewrite mem_filter eqxx.
Qed.
End Separation.

Theorem equivalent_means_same_separations_holds : equivalent_means_same_separations.
Proof.
move=> V G H system r; split=> [/equivalentP same I x y S /same|same]; first exact.
by apply/equivalentP => I listed x y S; apply: same.
Qed.

Theorem identified_means_no_other_graph_holds : identified_means_no_other_graph.
Proof. by move=> V G system r; split=> /identifiedP. Qed.
