(* Proposition 36. If x is the i-th vertex of its SCC, then one block of round i is the rest of that SCC.
   No block of the round holds x, because SCCs are disjoint. So the union of the round serves x. *)
From Cycexp Require Export Graphs.

Section Proposition36.
Context {V : Vertices}.
Implicit Types (G : rel V) (x : V) (system blocks : seq (seq V)).

Lemma liftedP G system :
  reflect (forall x, [any I in system, serves I x (without x (scc G x))]) (is_lifted_system system (sccs G)).
Proof.
apply: (iffP allP) => [lifted x|lifted S listed].
  exact: allP (lifted _ (scc_in_sccs G x)) _ (scc_refl G x).
by apply/allP => x /(sccs_member listed)->.
Qed.

Lemma round_of G x : exists2 blocks, blocks \in lifted_blocks (sccs G) &
  without x (scc G x) \in blocks /\ x \notin flatten blocks.
Proof.
pose i := index x (scc G x); have inside : i < size (scc G x) by rewrite index_mem scc_refl.
have block : take i (scc G x) ++ drop (i + 1) (scc G x) = without x (scc G x).
  by rewrite addn1 -remE rem_filter ?uniq_scc.
exists [seq take i S ++ drop (i + 1) S | S <- sccs G & i < size S].
  by apply/mapP; exists i; rewrite // mem_iota (leq_trans inside (size_scc G x)).
split; first by apply/mapP; exists (scc G x); rewrite // mem_filter inside scc_in_sccs.
apply/flatten_mapP => -[S]; rewrite mem_filter => /andP[_ listed] in_block.
have Sx : x \in S by move: in_block; rewrite mem_cat => /orP[/mem_take|/mem_drop].
by move: in_block; rewrite (sccs_member listed Sx) block withoutE eqxx.
Qed.

Lemma lifted_system_is_lifted G : is_lifted_system (lifted_system (sccs G)) (sccs G).
Proof.
apply/liftedP => x; have [blocks round [block spared]] := round_of G x.
apply/hasP; exists (flatten blocks); first exact: map_f.
by rewrite /serves spared andbT; apply/is_subsetP => v member; apply/flattenP; exists (without x (scc G x)).
Qed.

Lemma size_lifted_system G : size (lifted_system (sccs G)) = zeta G.
Proof. by rewrite !size_map size_iota. Qed.

(* For a DAG, observation serves every vertex, and every block is empty. *)
Lemma dag_is_lifted G system : is_dag G -> (forall x, [any I in system, x \notin I]) ->
  is_lifted_system system (sccs G).
Proof. by move=> dag spared; apply/liftedP => x; rewrite dag_scc //= eqxx; apply: spared. Qed.

Lemma dag_blocks G blocks : is_dag G -> blocks \in lifted_blocks (sccs G) -> flatten blocks = [::].
Proof.
move=> dag /mapP[i _ ->]; case E: (flatten _) => [//|v rest].
have := mem_head v rest; rewrite -{}E => /flatten_mapP[S]; rewrite mem_filter => /andP[+ /sccsP[x single]].
by rewrite single dag_scc //; case: i.
Qed.

Lemma nothing_counted system : (forall I, I \in system -> I = observation) -> counted system = [::].
Proof. by move=> empty; rewrite /counted (@eq_in_filter _ _ pred0) ?filter_pred0 // => I /empty->. Qed.
End Proposition36.

Theorem proposition_36_holds : proposition_36.
Proof. by move=> V G; cbv zeta; rewrite lifted_system_is_lifted size_lifted_system leqnn. Qed.
