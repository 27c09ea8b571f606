(* The chromatic number is the least number of colors. Numbering the colors of any coloring 1, 2, … gives
   one of those that `chromatic_number` tries. *)
From Cycexp Require Export Digits.

Section Colorings.
Context {V : Vertices}.
Local Notation vs := (vertices V).
Implicit Types (color : V -> nat) (K : rel V) (x y v : V).

Lemma is_properP color K : reflect (forall x y, K x y -> color x != color y) (is_proper color K).
Proof. by apply: (iffP each2P) => proper x y; apply/implyP/proper. Qed.

Lemma color_listed color v : color v \in colors color.
Proof. by rewrite mem_sort mem_undup map_f ?in_vertices. Qed.

Lemma number_range color v : 0 < number color v <= color_count color.
Proof. by rewrite /number add1n /= index_mem color_listed. Qed.

Lemma number_inj color x y : number color x = number color y -> color x = color y.
Proof. by move/addnI=> same; rewrite -(nth_index 0 (color_listed color x)) same nth_index ?color_listed. Qed.

(* `colorings k X` holds exactly the colorings of X by 1, …, k. *)
Lemma colorings_complete k X color (P : pred (V -> nat)) : (forall v, 0 < color v <= k) ->
  (forall other, {in X, other =1 color} -> P other) -> has P (colorings k X).
Proof.
move=> range; elim: X P => [|x X IH] P holds /=; first by rewrite holds.
have : color x \in iota 1 k by rewrite mem_iota add1n ltnS.
elim: (iota 1 k) => //= c rest later; rewrite has_cat => /predU1P[<-|/later->]; last exact: orbT.
rewrite has_map IH // => other same; apply: holds => v; rewrite inE.
by case: eqP => [->|_ /same].
Qed.

Lemma colorings_sound k X (P : pred (V -> nat)) :
  has P (colorings k X) -> exists2 color, P color & {in X, forall v, color v \in iota 1 k}.
Proof.
elim: X P => [|x X IH] P /=; first by rewrite orbF; exists (fun _ => 0).
have : {subset iota 1 k <= iota 1 k} by [].
elim: {1 3}(iota 1 k) => //= c rest later sub; rewrite has_cat has_map => /orP[/IH[color holds range]|].
  eexists; first exact: holds.
  by move=> v /=; rewrite inE; case: eqP => [_ _|_ /range]; rewrite // sub ?mem_head.
by apply: later => d listed; apply: sub; rewrite inE listed orbT.
Qed.

Lemma proper_is_tried color K k : is_proper color K -> color_count color <= k ->
  [any other in colorings k vs, is_proper other K].
Proof.
move=> /is_properP proper few; apply: (@colorings_complete _ _ (number color)) => [v|other same].
  by case/andP: (number_range color v) => -> /leq_trans->.
by apply/is_properP => x y /proper; rewrite !same ?in_vertices //; apply/contra_neq/number_inj.
Qed.

Lemma chromatic_least color K : is_proper color K -> chromatic_number K <= color_count color.
Proof. by move=> proper; apply: find_least; apply: proper_is_tried proper _. Qed.

Lemma optimal_exists K : is_dg K -> exists color, is_optimal color K.
Proof.
move=> dg; have : [any color in colorings (chromatic_number K) vs, is_proper color K].
  apply: (@find_found (fun k => [any color in colorings k vs, is_proper color K])).
  apply: (@proper_is_tried (index^~ vs)); last first.
    by rewrite /color_count size_sort (leq_trans (size_undup _)) ?size_map.
  by apply/is_properP => x y /(edge_neq dg); apply/contra_neq/index_vertices_inj.
case/colorings_sound=> color proper range; exists color.
rewrite /is_optimal proper eqn_leq chromatic_least // andbT /color_count size_sort.
rewrite -[chromatic_number K](size_iota 1); apply: uniq_leq_size (undup_uniq _) _ => c.
by rewrite mem_undup => /mapP[v /range + ->].
Qed.
End Colorings.

Theorem chromatic_number_is_least_holds : chromatic_number_is_least.
Proof. by move=> V K dg; split=> [|color]; [apply: optimal_exists|apply: chromatic_least]. Qed.
