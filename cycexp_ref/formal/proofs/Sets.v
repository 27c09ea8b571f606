(* Lists as sets, and graphs as lists of edges. Each lemma turns a definition that computes into a fact
   that a proof can use. By MathComp's custom a name that ends in E is an equation, and one that ends in P
   relates a Boolean to a proposition. *)
From mathcomp Require Export ssreflect ssrfun ssrbool eqtype ssrnat seq div path fintype fingraph.
From Cycexp Require Export Definitions Statements.
#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
#[export] Unset Printing Implicit Defensive.

Lemma mem_distinct (A : eqType) (s : seq A) : distinct s =i s.
Proof. by move=> a; rewrite mem_rev mem_undup mem_rev. Qed.

Lemma uniq_distinct (A : eqType) (s : seq A) : uniq (distinct s).
Proof. by rewrite rev_uniq undup_uniq. Qed.

Lemma filter_in_subsets (A : eqType) (P : pred A) s : filter P s \in subsets s.
Proof. by elim: s => //= a s IH; rewrite mem_cat; case: (P a); rewrite ?IH // map_f ?orbT. Qed.

Lemma subsets_sub (A : eqType) (s t : seq A) : t \in subsets s -> {subset t <= s}.
Proof.
elim: s t => [|a s IH] t /=; first by rewrite inE => /eqP->.
rewrite mem_cat => /orP[/IH sub|/mapP[u /IH sub ->]] b; rewrite !inE.
  by move/sub->; rewrite orbT.
by case/orP=> [->|/sub->]; rewrite ?orbT.
Qed.

Lemma filter_inj (A : eqType) (P Q : pred A) s : filter P s = filter Q s -> {in s, P =1 Q}.
Proof. by move=> E a sa; have := mem_filter P a s; rewrite E mem_filter sa !andbT. Qed.

Section Sets.
Context {V : Vertices}.
Local Notation vs := (vertices V).
Implicit Types (G H : rel V) (P : pred V) (x y v : V) (X Y S I : seq V) (system : seq (seq V)).

Lemma in_vertices v : v \in vs.
Proof. by rewrite vertices_enum mem_enum. Qed.

Lemma uniq_vertices : uniq vs.
Proof. by rewrite vertices_enum enum_uniq. Qed.

Lemma uniq_size X : uniq X -> size X <= size vs.
Proof. by move/uniq_leq_size; apply=> v _; apply: in_vertices. Qed.

Lemma index_vertices_inj : injective (index^~ vs).
Proof. by move=> x y same; rewrite -(nth_index x (in_vertices x)) same nth_index ?in_vertices. Qed.

Lemma mem_those P v : (v \in filter P vs) = P v.
Proof. by rewrite mem_filter in_vertices andbT. Qed.

Lemma eachP P : reflect (forall v, P v) (all P vs).
Proof. by apply: (iffP allP) => holds v //; apply/holds/in_vertices. Qed.

Lemma each2P (R : rel V) : reflect (forall x y, R x y) [each x in vs, [each y in vs, R x y]].
Proof. by apply: (iffP (eachP _)) => holds x; apply/eachP. Qed.

Lemma anyP P : reflect (exists v, P v) (has P vs).
Proof. by apply: (iffP hasP) => -[v]; exists v; rewrite ?in_vertices. Qed.

Lemma is_subsetP X Y : reflect {subset X <= Y} (is_subset X Y).
Proof. exact: allP. Qed.

Lemma withoutE y X v : (v \in without y X) = (v != y) && (v \in X).
Proof. exact: mem_filter. Qed.

Lemma as_setE I : as_set I =i I.
Proof. exact: mem_those. Qed.

Lemma in_pairs (e : V * V) : e \in pairs.
Proof. by case: e => x y; rewrite allpairs_f ?in_vertices. Qed.

Lemma storedE G x y : stored G x y = G x y.
Proof. by rewrite /stored /from_edges mem_filter in_pairs andbT. Qed.

Lemma same_graphP G H : reflect (G =2 H) (same_graph G H).
Proof.
apply: (iffP eqP) => [/filter_inj E x y|E]; first exact: E (in_pairs (x, y)).
by apply: eq_filter => e; apply: E.
Qed.

Lemma eq_stored G H : G =2 H -> stored G = stored H.
Proof. by rewrite /stored => /same_graphP/eqP->. Qed.

Lemma edge_neq G x y : is_dg G -> G x y -> x != y.
Proof. by move=> /eachP no_loop; apply: contraTneq => ->. Qed.

Lemma countedE system I : (I \in counted system) = (I != observation) && (I \in system).
Proof. by rewrite mem_distinct mem_filter. Qed.

Lemma size_counted system : size (counted system) <= size system.
Proof. by apply: uniq_leq_size (uniq_distinct _) _ => I; rewrite countedE => /andP[]. Qed.

Lemma counted_with_observation system : {subset system <= observation :: counted system}.
Proof. by move=> I listed; rewrite inE countedE listed andbT orbN. Qed.

Lemma query_sym x y S : is_query x y S -> is_query y x S.
Proof. by case/and3P=> xy Sx Sy; rewrite /is_query eq_sym xy Sx Sy. Qed.

Lemma query_nil x y : is_query x y [::] = (x != y).
Proof. exact: andbT. Qed.

Lemma disjoint_query X Y S x y : are_disjoint X Y S -> x \in X -> y \in Y -> is_query x y S.
Proof.
case/andP=> /allP X_apart /allP Y_apart /X_apart; rewrite mem_cat => /norP[Yx Sx] Yy.
by apply/and3P; split=> //; [apply: contraNneq Yx => ->|apply: Y_apart].
Qed.
End Sets.

Arguments eachP {V P}.
Arguments each2P {V R}.
Arguments anyP {V P}.
