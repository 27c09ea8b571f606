(* Theorem 46. Each of the ζ rounds of Proposition 36 packs its blocks into bins by first fit.

   Suppose that a block of b vertices opens bin m + 1, for m ≥ 1. Each of the m bins then holds at least
   M + 1 − b vertices. They hold none of this SCC's b + 1, and they miss one of an earlier SCC. So
   m(M + 1 − b) ≤ n − b − 2, and since b ≤ ζ − 1, m(M + 2 − ζ) ≤ n − ζ − 1.

   The first bin is needed whatever that quotient is. The printed bound forgets it when n = ζ. *)
From Coq Require Import ZArith.
From mathcomp Require Import zify.
From Cycexp Require Export Proposition36.
From Cycexp Require Import Examples.

Section FirstFit.
Context {V : Vertices}.
Variable M : nat.
Implicit Types (bins blocks : seq (seq V)) (block X : seq V).

Lemma first_fit_rcons blocks block : first_fit M (rcons blocks block) = place M (first_fit M blocks) block.
Proof. exact: foldl_rcons. Qed.

Lemma place_contents bins block : perm_eq (flatten (place M bins block)) (flatten bins ++ block).
Proof.
elim: bins => [|bin bins IH] /=; first by rewrite cats0.
by case: ifP => _ /=; rewrite -!catA perm_cat2l // perm_catC.
Qed.

Lemma first_fit_contents blocks : perm_eq (flatten (first_fit M blocks)) (flatten blocks).
Proof.
elim/last_ind: blocks => // blocks block IH.
by rewrite first_fit_rcons flatten_rcons (permPl (place_contents _ _)) perm_cat2r.
Qed.

Lemma first_fit_within blocks : within M blocks -> within M (first_fit M blocks).
Proof.
elim/last_ind: blocks => // blocks block IH; rewrite first_fit_rcons /within all_rcons => /andP[fits /IH].
elim: (first_fit M blocks) => [|bin bins later] /=; first by rewrite fits.
by case/andP=> small rest; case: ifP => /= [room|_]; rewrite ?size_cat ?room ?small ?later.
Qed.

Lemma place_keeps bins block X :
  is_subset X block || has (is_subset X) bins -> has (is_subset X) (place M bins block).
Proof.
elim: bins => //= bin bins IH; rewrite orbCA; case: ifP => _ /=; last by case/orP=> [->|/IH->]; rewrite ?orbT.
case/or3P=> [inside|inside|->]; rewrite ?orbT //; apply/orP; left.
all: by apply: sub_all inside => v member; rewrite mem_cat member ?orbT.
Qed.

Lemma first_fit_keeps blocks X : X \in blocks -> has (is_subset X) (first_fit M blocks).
Proof.
elim/last_ind: blocks => // blocks block IH; rewrite first_fit_rcons mem_rcons => listed.
by apply/place_keeps/orP; case/predU1P: listed => [->|/IH]; [left; apply/is_subsetP|right].
Qed.

(* A block opens a bin only if all others are nearly full. *)
Lemma place_opens bins block :
  size (place M bins block) = size bins \/
  size (place M bins block) = (size bins).+1 /\ size bins * (M + 1 - size block) <= size (flatten bins).
Proof.
elim: bins => [|bin bins IH] /=; first by right.
by case: ifP => /= full; [left|rewrite size_cat mulSn; lia].
Qed.

(* `size (flatten blocks) + size blocks` counts the vertices of the blocks' SCCs. *)
Lemma first_fit_size n zeta blocks :
  zeta <= M + 1 -> [each block in blocks, size block < zeta] -> size (flatten blocks) + size blocks <= n ->
  let m := size (first_fit M blocks) - 1 in m = 0 \/ m * (M + 2 - zeta) + zeta + 1 <= n.
Proof.
move=> limit; elim/last_ind: blocks => [|blocks block IH]; first by left.
rewrite all_rcons first_fit_rcons flatten_rcons size_cat size_rcons => /andP[small /IH {}IH] total /=.
case: (place_opens (first_fit M blocks) block) => [->|[->]]; first by apply: IH; lia.
rewrite (perm_size (first_fit_contents blocks)) subn1 /=.
have [/size0nil->|earlier] := posnP (size blocks); first by left.
move: (size (first_fit M blocks)) (size (flatten blocks)) (size block) (size blocks) small total earlier.
by move=> {IH} m filled b count; nia.
Qed.
End FirstFit.

Section Theorem46.
Context {V : Vertices}.
Variables (G : rel V) (M : nat).
Local Notation n := (size (vertices V)).
Local Notation system := (bounded_lifted_system M (sccs G)).
Implicit Types blocks : seq (seq V).

Lemma size_block i (S : seq V) : i < size S -> (size (take i S ++ drop (i + 1) S)).+1 = size S.
Proof. by move=> inside; rewrite size_cat size_take size_drop inside; lia. Qed.

Lemma blocks_are_small blocks :
  blocks \in lifted_blocks (sccs G) -> [each block in blocks, size block < zeta G].
Proof.
case/mapP=> i _ ->; apply/allP => _ /mapP[S + ->]; rewrite mem_filter => /andP[/size_block-> /sccsP[x ->]].
exact: size_scc.
Qed.

Lemma sccs_are_disjoint (some : seq (seq V)) : uniq some -> {subset some <= sccs G} -> uniq (flatten some).
Proof.
elim: some => //= S rest IH /andP[new distinct] /allP/andP[listed /allP sub].
rewrite cat_uniq IH // andbT; apply/andP; split; first by case/sccsP: listed => x ->; apply: uniq_scc.
apply/hasPn => v /flattenP[other later member]; apply: contra new => Sv.
by rewrite (sccs_member listed Sv) -(sccs_member (sub _ later) member).
Qed.

Lemma round_total blocks : blocks \in lifted_blocks (sccs G) -> size (flatten blocks) + size blocks <= n.
Proof.
case/mapP=> i _ ->; apply: (@leq_trans (size (flatten [seq S <- sccs G | i < size S]))).
  elim: (sccs G) => //= S rest IH; case: ifP => //= /size_block one_less.
  by rewrite size_cat [size (S ++ _)]size_cat -one_less addnS addSn ltnS -addnA leq_add2l.
apply/uniq_size/sccs_are_disjoint; first exact/filter_uniq/uniq_distinct.
by move=> S; rewrite mem_filter => /andP[].
Qed.

Lemma bounded_is_lifted : is_lifted_system system (sccs G).
Proof.
apply/liftedP => x; have [blocks round [/(first_fit_keeps M)/hasP[bin listed holds] spared]] := round_of G x.
apply/hasP; exists bin; first by apply/flatten_mapP; exists blocks.
rewrite /serves holds; apply: contra spared => member.
by rewrite -(perm_mem (first_fit_contents M blocks)); apply/flattenP; exists bin.
Qed.

Hypothesis limit : zeta G <= M + 1.

Lemma bounded_within : within M system.
Proof.
apply/allP => I /flatten_mapP[blocks /blocks_are_small small]; move: I; apply/allP; apply: first_fit_within.
by apply: sub_all small => block /leq_trans/(_ limit); rewrite addn1.
Qed.

Lemma size_bounded : (size system <= lifted_bound n (zeta G) M)%Z.
Proof.
rewrite /lifted_bound; set bins := (1 + _)%Z.
have one_round blocks : blocks \in lifted_blocks (sccs G) -> (size (first_fit M blocks) <= bins)%Z.
  move=> round; have /= := first_fit_size limit (blocks_are_small round) (round_total round).
  rewrite {}/bins; move: (size (first_fit M blocks)) n (zeta G) limit => k total z fits [|full]; first lia.
  suff : ((k - 1)%N <= (total - z - 1) / (M - z + 2))%Z by move: (_ / _)%Z => quotient; lia.
  by apply: Z.div_le_lower_bound; nia.
have -> : zeta G = size (lifted_blocks (sccs G)) by rewrite size_map size_iota.
rewrite /bounded_lifted_system; elim: (lifted_blocks _) bins one_round => [//|blocks rest IH] bins one_round.
have /IH others : forall b, b \in rest -> (size (first_fit M b) <= bins)%Z.
  by move=> b later; apply: one_round; rewrite inE later orbT.
have := one_round _ (mem_head _ _); rewrite [size (flatten _)]/= size_cat [size (_ :: _)]/=.
by move: (size (flatten _)) (size (first_fit _ _)) (size rest) others; lia.
Qed.
End Theorem46.

Theorem theorem_46_repaired_holds : theorem_46_repaired.
Proof.
by move=> V G M limit; cbv zeta; rewrite bounded_is_lifted bounded_within //; apply/Z.leb_le/size_bounded.
Qed.

(* For 0 ⇄ 1 and M = 1 the printed bound is 0. *)
Theorem theorem_46_as_printed_is_false_holds : theorem_46_as_printed_is_false.
Proof.
case/(_ _ (graph_on 2 [:: (0, 1); (1, 0)]) 1 isT isT isT isT) => -[|I system] /and3P[lifted _ few] //.
Qed.
