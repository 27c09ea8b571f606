(* Proposition 27. Two different numbers among 1, …, χ differ in one of their last ⌈log₂ χ⌉ bits. The
   vertices that have the first one's bit there make an experiment that parts them. *)
From Cycexp Require Export Colorings.

Section Proposition27.
Context {V : Vertices}.
Variable color : V -> nat.

Lemma size_colored_system : size (colored_system color) = colored_bound (color_count color).
Proof. by rewrite size_allpairs size_iota mulnC. Qed.

Lemma colored_system_is_colored : is_colored_system (colored_system color) color.
Proof.
apply/each2P => x y; apply/implyP; apply: contraNT => /hasPn together; apply/eqP/number_inj.
set bits := ceil_log (color_count color) 2.
have same_bits : number color x = number color y %[mod 2 ^ bits].
  apply: same_digits => i low; pose bit := number color x %/ 2 ^ i %% 2.
  have /together : [seq v <- vertices V | number color v %/ 2 ^ i %% 2 == bit] \in colored_system color.
    apply/allpairsP; exists (i, bit); split; rewrite ?mem_iota //.
    by rewrite /bit modn2; case: odd.
  by rewrite !mem_those eqxx negbK => /eqP.
have small v : index (color v) (colors color) < 2 ^ bits.
  by apply: leq_trans (ceil_log_enough _ _); rewrite // index_mem color_listed.
by move/eqP: same_bits; rewrite /number eqn_modDl !modn_small // => /eqP->.
Qed.
End Proposition27.

Theorem proposition_27_holds : proposition_27.
Proof. by move=> V color; cbv zeta; rewrite colored_system_is_colored size_colored_system leqnn. Qed.
