(* Table 1. No experiment targets every vertex: each bit takes both values among the numbers 1, …, χ, and
   round i of the lifted system spares the i-th vertex of a largest SCC.

   The repaired upper bound is at least ζ, as the lower bound demands. The printed one is not. *)
From Coq Require Import ZArith.
From mathcomp Require Import zify.
From Cycexp Require Import Colorings Theorem46.

Section Sizes.
Context {V : Vertices}.
Local Notation vs := (vertices V).
Implicit Types (color : V -> nat) (I : seq V).

Lemma number_onto color k : 0 < k <= color_count color -> exists v, number color v = k.
Proof.
case: k => // k /= listed; have := mem_nth 0 listed; rewrite mem_sort mem_undup => /mapP[v _ has_color].
by exists v; rewrite /number -has_color index_uniq // sort_uniq undup_uniq.
Qed.

Lemma colored_spares color I : I \in colored_system color -> size I < size vs.
Proof.
case/allpairsP=> -[i bit] [+ _ ->] /=; rewrite mem_iota /= ltnNge ceil_log_is_least_holds // -ltnNge => low.
have positive : 0 < 2 ^ i by rewrite expn_gt0.
have [k range other] : exists2 k, 0 < k <= color_count color & k %/ 2 ^ i %% 2 != bit.
  case: (eqVneq 1 bit) => [<-|]; last by exists (2 ^ i); rewrite ?divnn positive // ltnW.
  case: i low {positive} => [|i] low; first by exists 2.
  by exists 1; rewrite ?divn_small ?(leq_ltn_trans _ low) // -{1}(expn0 2) ltn_exp2l.
have [v numbered] := number_onto range; rewrite size_filter ltn_neqAle count_size -all_count andbT.
by apply/allPn; exists v; rewrite ?in_vertices ?numbered.
Qed.

Lemma lifted_spares (G : rel V) I : I \in lifted_system (sccs G) -> size I < size vs.
Proof.
case/mapP=> blocks round ->; apply: leq_trans (round_total round); rewrite -addn1 leq_add2l.
case/mapP: round => i + ->; rewrite mem_iota /= ltnNge largest_leq size_map size_filter -has_count.
by case/allPn=> S listed long; apply/hasP; exists S; rewrite // ltnNge.
Qed.
End Sizes.

Theorem table_1_experiment_size_holds : table_1_experiment_size.
Proof.
move=> V lab color; apply/allP => I; rewrite countedE mem_cat => /andP[_ /orP[]].
  exact: colored_spares.
exact: lifted_spares.
Qed.

Theorem table_1_as_printed_is_false_holds : table_1_as_printed_is_false.
Proof. by move/(_ 7 7 6 isT isT isT). Qed.

Theorem table_1_repaired_holds : table_1_repaired.
Proof.
move=> n zeta M; apply/Z.leb_le; rewrite /bounded_upper_bound /lifted_bound.
by move: (_ / _)%Z (separating_bound n M) => quotient first; nia.
Qed.
