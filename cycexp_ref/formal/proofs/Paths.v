(* The search for paths misses none. It extends a path by every step to a new vertex, and a path has at
   most n vertices, so n rounds are enough. *)
From Cycexp Require Export Graphs.

Section Paths.
Context {V : Vertices}.
Variables (G : rel V) (y : V).
Implicit Types (x v : V) (seen : seq V) (p : @Steps V).

Fixpoint avoids seen p := if p is (_, v) :: rest then (v \notin seen) && avoids (v :: seen) rest else true.

Lemma avoidsE seen p : uniq seen -> avoids seen p = uniq (seen ++ unzip2 p).
Proof.
elim: p seen => [|[forward v] p IH] seen distinct /=; first by rewrite cats0.
rewrite (uniq_catCA seen [:: v]) /= mem_cat negb_or; have [//|new] /= := boolP (v \in seen).
by rewrite IH /= ?mem_cat (negPf new).
Qed.

Lemma avoids_end seen x p : avoids seen p -> p != [::] -> end_of x p \notin seen.
Proof.
elim: p seen x => // -[forward v] [|step p] IH seen x /andP[new rest] _ //.
by have /norP[] := IH _ v rest isT.
Qed.

Lemma extendE fuel seen x p :
  (p \in extend G y fuel seen x) = [&& 0 < size p <= fuel, is_walk G x p, end_of x p == y & avoids seen p].
Proof.
elim: fuel seen x p => [|fuel IH] seen x p; first by case: p.
apply/flatten_mapP/idP => [[[forward v]]|].
  rewrite mem_filter => /andP[/andP[/= new edge] _] /mapP[q + ->] /=; rewrite edge new.
  case: (v =P y) => [<-|_]; first by rewrite inE => /eqP-> /=; rewrite eqxx.
  by rewrite IH ltnS => /and4P[/andP[_ ->] -> ends ->]; rewrite /= andbT.
case: p => // -[forward v] q /and4P[short /andP[edge walk] ends /andP[new rest]].
exists (forward, v).
  by rewrite mem_filter allpairs_f ?in_vertices //= ?new ?edge //; case: (forward).
have {}ends : end_of v q == y by [].
apply: map_f => /=; have [q0|long] := eqVneq q [::]; first by move: ends; rewrite q0 => ->.
have := avoids_end v rest long; rewrite (eqP ends) inE eq_sym => /norP[/negPf-> _].
by rewrite IH lt0n size_eq0 long; apply/and4P.
Qed.

Lemma pathsE x p : x != y -> (p \in paths G x y) = is_path G x y p.
Proof.
move=> xy; rewrite extendE avoidsE //; apply: andb_idl => /and3P[_ ends /uniq_size short].
rewrite /= size_map in short; rewrite (ltnW short) andbT.
by case: (p) ends => //; rewrite (negPf xy).
Qed.
End Paths.

Theorem paths_lists_every_path_holds : paths_lists_every_path.
Proof. by move=> V G x y p; apply: pathsE. Qed.
