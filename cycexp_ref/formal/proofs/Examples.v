(* The vertex set 0, …, n − 1, and graphs on it, for the counterexamples. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq fintype.
From Cycexp Require Import Definitions.

Fixpoint ordinals n : seq 'I_n := if n is m.+1 then ord0 :: map (lift ord0) (ordinals m) else [::].

Lemma ordinalsE n : ordinals n = enum 'I_n.
Proof. by elim: n => [|n /= ->]; [case: (enum _) => // -[]|rewrite enum_ordSl]. Qed.

Definition numbers n : Vertices := {| vertices_enum := ordinalsE n |}.

Lemma size_numbers n : size (vertices (numbers n)) = n.
Proof. by rewrite /= ordinalsE size_enum_ord. Qed.

Definition vertex_at n k : numbers n.+1 := nth ord0 (ordinals n.+1) k.

Definition graph_on n (listed : seq (nat * nat)) : rel (numbers n) :=
  fun x y : 'I_n => (nat_of_ord x, nat_of_ord y) \in listed.
Arguments graph_on : clear implicits.

(* 1 → 0 → 2 *)
Definition chain := graph_on 3 [:: (1, 0); (0, 2)].
