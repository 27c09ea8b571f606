(* Corollary 32 and Remark 33. H holds every edge of G, and each edge of H is a directed path of G. The
   proof asks only that line 1 misses no edge of G. *)
From Cycexp Require Export Lemma30.

Section Corollary32.
Context {V : Vertices}.
Implicit Types (G K : rel V) (system : seq (seq V)).

Lemma same_descendants G r K system : subrel G K -> parts_edges system K ->
  connect (algorithm_1 (graph_laboratory G r) K system) =2 connect G.
Proof.
move=> sub parted x y; apply/idP/idP; last exact/connect_mono/children_are_found.
by apply: connect_sub => u v /only_descendants_are_found/and3P[].
Qed.

Lemma supergraph_holds_edges G K : is_supergraph K G -> subrel G K.
Proof. by move=> /each2P super x y xy; apply: (implyP (super x y)); rewrite /skeleton xy. Qed.

Lemma same_sets G H : connect H =2 connect G ->
  [each x in vertices V, descendants H x == descendants G x] && (sccs H == sccs G).
Proof. by move=> same; rewrite (eq_sccs same) eqxx andbT; apply/eachP => x; rewrite (eq_descendants same). Qed.
End Corollary32.

Theorem corollary_32_holds : corollary_32.
Proof.
move=> V G r color system dg proper colored; apply: same_sets.
exact: same_descendants (edge_observable r dg) (colored_parts_edges proper colored).
Qed.

Theorem remark_33_holds : remark_33.
Proof.
move=> V G K r color system _ super proper colored; apply: same_sets.
exact: same_descendants (supergraph_holds_edges super) (colored_parts_edges proper colored).
Qed.
