"""Separation in linear time and memory, without recursion.

>>> from cycexp_ref import DG
>>> g = DG([("A", "B"), ("B", "C"), ("C", "A"), ("D", "C")])
>>> is_separated(g, "A", "D", given={"B", "C"}, rule="d")
True
>>> from cycexp_ref.fast import open_path
>>> print(open_path(g, "A", "D", given={"B", "C"}, rule="sigma"))
A ← C ← D

Call an edge *usable* unless its tail is in Z, the given set. Under σ, an edge inside an SCC is usable
even then. The definitions now read: a path is open when its edges are usable and its colliders are
ancestors of Z.

**An open walk holds an open path.** If a walk visits v twice, cut out the loop. The edges stay usable.
If v turns into a collider although it was none at either visit, then the loop left v by an edge out of
v and came back against another. So it held a collider that descends from v, and v is an ancestor of Z.
Hence a shortest open walk is a path, and `open_path` finds one by breadth-first search.

**X and Y are connected exactly when usable edges join them inside Anc(X ∪ Y ∪ Z)**, directions ignored.
Each vertex of an open path has a directed path to an end or to a collider, so the path lies in that set.
Conversely, take a walk of usable edges in the set, with a collider that is no ancestor of Z. It has a
directed path to X or to Y, which avoids Z and so is usable. Put that in place of the walk's part on that
side, and one such collider is gone, with none added.

So `is_separated` only asks whether two sets meet in an undirected graph. It grows both in turn, and
stops when they touch or when either is complete. `fast.masks` does that on integers for small graphs,
and `fast.ancestral` on arrays for the rest.
"""

from cycexp_ref.fast.ancestral import AncestralGraph
from cycexp_ref.fast.hidden_parents import directed_query
from cycexp_ref.fast.masks import Masks
from cycexp_ref.mixed.graph import DMG, Graph
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, query

# Masks grow quadratically. On this many vertices they take under 3 MB for each rule.
MASK_LIMIT = 2_000


def is_separated(graph: Graph, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule) -> bool:
    """Whether `given` separates every vertex of x from every vertex of y, in linear time.

    The answers and the errors are those of the literal `is_separated`.
    """
    # Checking arguments the spec's way takes longer than searching a small graph. So the usual forms
    # are looked up directly, and whatever is not found goes the spec's way, which words each error.
    try:
        masks: Masks = graph.__dict__["fast_masks"][rule]
        answer = masks.separates(masks.read(x), masks.read(y), masks.read(given))
        if answer is not None:
            return answer
    except (AttributeError, KeyError, TypeError):
        pass
    check_rule(rule)
    if isinstance(graph, DMG):
        return is_separated(*directed_query(graph, x, y, given), rule=rule)
    xs, ys, zs = query(graph, x, y, given)
    if len(graph.vertices) > MASK_LIMIT:
        return AncestralGraph(graph, xs | ys | zs).separates(xs, ys, zs, rule)
    kept = vars(graph).setdefault("fast_masks", {})
    masks = kept[rule] = kept.get(rule) or Masks(graph, rule)
    return bool(masks.separates(masks.encode(xs), masks.encode(ys), masks.encode(zs)))
