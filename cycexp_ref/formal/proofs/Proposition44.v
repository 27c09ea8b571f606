(* Proposition 44. Let a = ⌈n/M⌉. The word of a vertex is its number in base a, with the last digit added
   to every other digit.

   The word gives back the digits, so two vertices differ in some letter. In a run of a numbers only the
   last digit changes, so each letter occurs at most once in each position. There are at most M runs. *)
From mathcomp Require Import zify.
From Cycexp Require Export Digits.

Lemma ceil_div_enough n M : 0 < M -> n <= M * ceil_div n M.
Proof. by rewrite /ceil_div; lia. Qed.

Lemma ceil_div_gt1 n M : 0 < M < n -> 1 < ceil_div n M.
Proof. by case/andP=> positive less; rewrite leq_divRL //; lia. Qed.

Lemma same_run_same_letter a j k position :
  j %/ a = k %/ a -> letter a j position = letter a k position -> j = k.
Proof.
move=> same_run same_letter; rewrite (divn_eq j a) (divn_eq k a) same_run; congr (_ + _).
apply/eqP; move/eqP: same_letter; rewrite /letter.
by case: position => [|p]; rewrite ?expnS ?divnMA ?same_run eqn_modDr.
Qed.

Lemma same_word a length j k :
  (forall position, position < length -> letter a j position = letter a k position) -> j = k %[mod a ^ length].
Proof.
move=> word; apply: same_digits => i inside.
have last_digit : j = k %[mod a] by have := word 0 (leq_ltn_trans (leq0n i) inside); rewrite /letter !addn0.
case: i inside => [_|i /word/eqP]; first by rewrite !divn1.
by rewrite /letter -modnDml last_digit modnDml eqn_modDl => /eqP.
Qed.

Section Proposition44.
Context {V : Vertices}.
Local Notation vs := (vertices V).
Local Notation n := (size vs).
Variable M : nat.
Local Notation a := (ceil_div n M).
Local Notation system := (@separating_system V M).

Lemma size_separating_system : size system = separating_bound n M.
Proof. by rewrite size_allpairs !size_iota mulnC. Qed.

Lemma index_small (v : V) : index v vs < n.
Proof. by rewrite index_mem in_vertices. Qed.

Lemma separating_within : 0 < M -> within M system.
Proof.
move=> positive; apply/allP => I /allpairsP[[position wanted] [_ /= is_letter ->]].
pose run_of (v : V) := index v vs %/ a.
rewrite -(size_map run_of) -[X in _ <= X](size_iota 0); apply: uniq_leq_size.
  rewrite map_inj_in_uniq ?filter_uniq ?uniq_vertices // => x y; rewrite !mem_those => /eqP <- /eqP same_letter.
  by move/same_run_same_letter/(_ (esym same_letter)); apply: index_vertices_inj.
move=> _ /mapP[v _ ->]; rewrite mem_iota /= ltn_divLR; last by move: is_letter; rewrite mem_iota; case: a.
exact: leq_trans (index_small v) (ceil_div_enough _ positive).
Qed.

Lemma separating_parts (x y : V) : 0 < M < n -> x != y -> parts system x y.
Proof.
move=> /ceil_div_gt1 base; apply: contraNT => /hasPn together; apply/eqP/index_vertices_inj.
have short (v : V) := leq_trans (index_small v) (ceil_log_enough n base).
rewrite /= -(modn_small (short x)) -(modn_small (short y)); apply: same_word => position inside.
pose wanted := letter a (index x vs) position.
have /together : [seq v <- vs | letter a (index v vs) position == wanted] \in system.
  by apply/allpairsP; exists (position, wanted); rewrite !mem_iota /= ltn_mod (ltnW base).
by rewrite !mem_those eqxx negbK => /eqP.
Qed.
End Proposition44.

Theorem proposition_44_holds : proposition_44.
Proof.
move=> V M range; cbv zeta; rewrite size_separating_system leqnn andbT; apply/andP; split.
  by apply: separating_within; case/andP: range.
by apply/each2P => x y; apply/implyP/separating_parts.
Qed.
