(* Logarithms and digits: ⌈log_a n⌉ digits in base a tell n consecutive numbers apart. *)
From Cycexp Require Export Sets.

(* `find P (iota 0 n)` is the least number with P, if n has P. *)
Lemma find_least (P : pred nat) n k : P k -> find P (iota 0 n) <= k.
Proof.
apply: contraTT; rewrite -ltnNge => before; have := before_find 0 before.
by rewrite nth_iota => [->//|]; rewrite (leq_trans before) // -{2}(size_iota 0 n) find_size.
Qed.

Lemma find_found (P : pred nat) n : P n -> P (find P (iota 0 n)).
Proof.
have [found _|/hasNfind->] := boolP (has P (iota 0 n)); last by rewrite size_iota.
by have := nth_find 0 found; rewrite nth_iota // -{2}(size_iota 0 n) -has_find.
Qed.

Lemma ceil_log_enough n base : 1 < base -> n <= base ^ ceil_log n base.
Proof. by move=> big; apply: (@find_found (fun e => n <= base ^ e)); apply/ltnW/ltn_expl. Qed.

Theorem ceil_log_is_least_holds : ceil_log_is_least.
Proof.
move=> n base exponent big; apply/idP/idP => [enough|]; last exact: (@find_least (fun e => n <= base ^ e)).
by apply: leq_trans (ceil_log_enough n big) _; rewrite leq_exp2l.
Qed.

Lemma same_digits a length j k :
  (forall i, i < length -> j %/ a ^ i = k %/ a ^ i %[mod a]) -> j = k %[mod a ^ length].
Proof.
elim: length => [|l IH] digits; first by rewrite !modn1.
have one_more m : m %% a ^ l.+1 = m %/ a ^ l %% a * a ^ l + m %% a ^ l.
  by rewrite modn_divl -expnS -(@modn_dvdm (a ^ l.+1) m (a ^ l)) -?divn_eq // dvdn_exp2l.
by rewrite !one_more digits // IH // => i earlier; apply/digits/ltnW.
Qed.
