(* The experiments of Proposition 27 are distinct and none is empty, so Remark 41 counts them all.

   Each of the numbers 1, …, χ belongs to a vertex, and 2^i < χ for each bit i in use. So the numbers 1, 2^i
   and 2^i + 1 are at hand, and they tell any two of the experiments apart. *)
From Cycexp Require Export Colorings.

Definition bit i k := k %/ 2 ^ i %% 2.

Lemma bit_of_power i j : bit i (2 ^ j) = (i == j).
Proof.
rewrite /bit; case: (ltngtP i j) => [lower|higher|->].
- by rewrite -expnB ?(ltnW lower) // modn2 oddX subn_eq0 leqNgt lower.
- by rewrite divn_small ?ltn_exp2l.
- by rewrite divnn expn_gt0.
Qed.

(* Bits 0 and j are both set in 2^j + 1. Two higher bits are both clear in 1. *)
Lemma bits_agree i j : i <= j -> exists2 k, 0 < k <= (2 ^ j).+1 & bit i k = bit j k.
Proof.
case: i j => [|i] [|j] // _; [by exists 1| |by exists (2 ^ 0); rewrite ?bit_of_power].
exists (2 ^ j.+1).+1; rewrite ?leqnn // /bit divn1 -[(2 ^ _).+1]addn1 divnDl // divnn expn_gt0.
by rewrite divn_small ?(ltn_exp2l 0) // modn2 oddD oddX.
Qed.

Section DistinctExperiments.
Context {V : Vertices}.
Variable color : V -> nat.
Local Notation bits := (ceil_log (color_count color) 2).

Definition with_bit i b := [seq v <- vertices V | bit i (number color v) == b].

Lemma number_is_used i k : i < bits -> 0 < k <= (2 ^ i).+1 -> exists v, number color v = k.
Proof.
rewrite ltnNge ceil_log_is_least_holds // -ltnNge => enough; case: k => //= k small.
have listed : k < size (colors color) by apply: leq_trans small enough.
have := mem_nth 0 listed; rewrite mem_sort mem_undup => /mapP[v _ its_color].
by exists v; rewrite /number -its_color index_uniq // sort_uniq undup_uniq.
Qed.

Lemma power_is_used i : i < bits -> exists v, number color v = 2 ^ i.
Proof. by move=> used; apply: (number_is_used used); rewrite leqnSn expn_gt0. Qed.

(* Bit i is set in 2^i. Bit 0 is clear in 2, and any other in 1. *)
Lemma with_bit_not_empty i b : i < bits -> b \in [:: 1; 0] -> with_bit i b != observation.
Proof.
move=> used; rewrite -has_filter !inE => /orP[]/eqP->; apply/anyP.
  by have [v power] := power_is_used used; exists v; rewrite power bit_of_power eqxx.
case: i used => [|i] used.
  by have [v two] := @number_is_used 0 2 used isT; exists v; rewrite two.
by have [v one] := @number_is_used _ (2 ^ 0) used isT; exists v; rewrite one bit_of_power.
Qed.

(* A number whose bits i and j agree shows that b = c. Then 2^i shows that i = j. *)
Lemma with_bit_inj i j b c : i < bits -> j < bits -> b \in [:: 1; 0] -> c \in [:: 1; 0] ->
  with_bit i b = with_bit j c -> (i, b) = (j, c).
Proof.
wlog ordered : i j b c / i <= j.
  by move=> sorted *; case/orP: (leq_total i j) => ?; [|symmetry]; apply: sorted.
move=> used_i used_j bit_b bit_c /filter_inj same.
have equal : b = c.
  have [k /(number_is_used used_j)[v <-] agree] := bits_agree ordered.
  move: bit_b bit_c (same v (in_vertices v)); rewrite /= agree /bit modn2 !inE.
  by do 2!case/orP=> /eqP->; case: odd.
have [v power] := power_is_used used_i.
move: bit_c (same v (in_vertices v)); rewrite /= equal power !bit_of_power eqxx !inE.
by case: (eqVneq j i) => [->//|_] /orP[]/eqP->.
Qed.

Lemma counted_colored_system : counted (colored_system color) = colored_system color.
Proof.
have -> : colored_system color = [seq with_bit i b | i <- iota 0 bits, b <- [:: 1; 0]] by [].
rewrite /counted (all_filterP _); last first.
  by apply/allP => _ /allpairsP[[i b] [+ + ->]]; rewrite mem_iota; apply: with_bit_not_empty.
rewrite /distinct undup_id ?revK // rev_uniq allpairs_uniq ?iota_uniq //.
move=> _ _ /allpairsP[[i b] [+ + ->]] /allpairsP[[j c] [+ + ->]]; rewrite !mem_iota.
by move=> used_i bit_b used_j bit_c; apply: with_bit_inj.
Qed.
End DistinctExperiments.
