(* Walks whose edges are in U and whose colliders are in C. Separation is not mentioned yet.

   `walk U C y head x` says that such a walk leads from x to y, where `head` says whether it came into x
   by an arrowhead. It has three cases, so a proof by induction on it has three. *)
From Cycexp Require Export Graphs.

Section Walks.
Context {V : Vertices}.
Implicit Types (U : rel V) (C : seq V) (x y u v : V) (head : bool) (p : @Steps V).

Inductive walk U C y : bool -> V -> Prop :=
| Arrived head : walk U C y head y
| Along head u v : U u v -> walk U C y true v -> walk U C y head u
| Against head u v : U v u -> (head -> u \in C) -> walk U C y false v -> walk U C y head u.

(* The arrowhead matters only if the first vertex becomes a collider. *)
Lemma walk_head U C y head head' x : walk U C y head x -> (head' -> x \in C) -> walk U C y head' x.
Proof.
case=> [? _|? u v uv rest _|? u v vu _ rest collider]; first exact: Arrived.
  exact: Along rest.
exact: Against rest.
Qed.

Lemma walk_any_head U C y head x : walk U C y true x -> walk U C y head x.
Proof. by case: head => // w; apply: walk_head w _. Qed.

Lemma walk_mono U U' C C' y head x :
  subrel U U' -> {subset C <= C'} -> walk U C y head x -> walk U' C' y head x.
Proof.
move=> subU subC; elim=> [?|? u v /subU uv _ rest|? u v /subU vu collider _ rest]; first exact: Arrived.
  exact: Along rest.
by apply: Against vu _ rest => /collider/subC.
Qed.

(* A walk can start by following a directed path, down or up. *)
Lemma walk_down U C y u v : connect U u v -> walk U C y true v -> walk U C y true u.
Proof. by move=> + rest; move: u; apply: connect_back => // a b ab _; apply: Along. Qed.

Lemma walk_up U C y u v : connect U u v -> walk U C y false u -> walk U C y false v.
Proof. by move: u; apply: connect_back => // a b ab _ IH rest; apply/IH/(Against ab _ rest). Qed.

Lemma walk_directed U C y head x : connect U x y -> walk U C y head x.
Proof. by move=> xy; apply/walk_any_head/(walk_down xy)/Arrived. Qed.

Lemma walk_reverse U C x y : walk U C y false x -> walk U C x false y.
Proof.
(* Go along the walk, and keep the way back to x. *)
suff go head u : walk U C y head u ->
    (forall head', (head' && head -> u \in C) -> walk U C x head' u) -> walk U C x false y.
  by move/go; apply=> ? _; apply: Arrived.
elim=> {head u} [?|? u v uv _ IH|? u v vu collider _ IH] back; first exact: back.
  by apply: IH => head'; rewrite andbT => collider; apply: Against uv collider (back _ _).
by apply: IH => head' _; apply: Along vu (back _ _).
Qed.

(* The same for a given list of steps. *)
Fixpoint follows U C head x p :=
  if p is (forward, v) :: rest
  then [&& has_step U x forward v, head && ~~ forward ==> (x \in C) & follows U C forward v rest]
  else true.

Lemma walk_steps U C y head x : walk U C y head x <-> exists2 p, follows U C head x p & end_of x p = y.
Proof.
split=> [|[p]].
  elim=> [?|? u v uv _ [p ok ends]|? u v vu collider _ [p ok ends]]; first by exists [::].
    by exists ((true, v) :: p); rewrite //= uv ok andbF.
  by exists ((false, v) :: p); rewrite //= vu ok !andbT; apply/implyP.
elim: p head x => [|[[] v] p IH] head x /=; first by move=> _ <-; apply: Arrived.
  by case/and3P=> xv _ ok ends; apply: Along xv (IH _ _ ok ends).
by rewrite andbT => /and3P[vx /implyP collider ok] ends; apply: Against vx collider (IH _ _ ok ends).
Qed.

(* If C holds the parents of its members, then loops can be cut out. The reason: a walk that has come by
   an arrowhead to a vertex outside C can only go on forwards, and so stays outside C. *)
Section Shortening.
Variables (U : rel V) (C : seq V).
Hypothesis ancestral : forall u v, U u v -> v \in C -> u \in C.

Lemma follows_head head head' x p :
  follows U C head x p -> (head' -> x \notin C -> head) -> follows U C head' x p.
Proof.
case: p => //= -[forward v] p /and3P[-> + ->].
by case: head head' forward (x \in C) => [] [] [] [] // _; apply.
Qed.

Lemma stays_outside head x forward v p :
  follows U C head x ((forward, v) :: p) -> head -> x \notin C -> forward && (v \notin C).
Proof.
case/and3P=> + + _ is_head out; rewrite is_head (negPf out); case: forward => //= xv _.
by apply: contra out; apply: ancestral.
Qed.

Definition has_path head x y := exists p, [/\ follows U C head x p, uniq (x :: unzip2 p) & end_of x p = y].

Lemma path_suffix head x p z : follows U C head x p -> uniq (x :: unzip2 p) -> z \in x :: unzip2 p ->
  has_path (head && (x \notin C)) z (end_of x p).
Proof.
elim: p head x => [|[forward v] p IH] head x ok simple; first by rewrite inE => /eqP->; exists [::].
rewrite inE => /predU1P[->|later].
  by exists ((forward, v) :: p); split=> //; apply: follows_head ok _ => /andP[].
have /and3P[_ _ ok_rest] := ok; have /andP[_ simple_rest] := simple.
have [q [ok_q simple_q ends]] := IH _ _ ok_rest simple_rest later.
exists q; split=> //; apply: follows_head ok_q _ => /andP[is_head out] _.
exact: stays_outside ok is_head out.
Qed.

Lemma walk_has_path y head x : walk U C y head x -> has_path head x y.
Proof.
case/walk_steps=> p + <-; elim: p head x => [|[forward v] p IH] head x ok; first by exists [::].
have /and3P[edge collider /IH[q [ok_q simple ends]]] := ok.
have [again|new] := boolP (x \in v :: unzip2 q); last first.
  by exists ((forward, v) :: q); split=> //; [rewrite /= edge collider|rewrite cons_uniq new].
(* The shortened rest comes back to x, so start from there. *)
have [s [ok_s simple_s ends_s]] := path_suffix ok_q simple again.
exists s; split=> //; last by rewrite ends_s.
by apply: follows_head ok_s _; apply: stays_outside ok.
Qed.
End Shortening.
End Walks.

Arguments Arrived {V U C y head}.
Arguments Along {V U C y head u v}.
Arguments Against {V U C y head u v}.
