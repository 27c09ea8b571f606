"""Separation in linear time and memory, without recursion.

>>> g = DG([("A", "B"), ("B", "C"), ("C", "A"), ("D", "C")])
>>> is_separated(g, "A", "D", given={"B", "C"}, rule="d")
True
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

from collections import deque
from typing import TypeAlias

from cycexp_ref.fast.ancestral import AncestralGraph
from cycexp_ref.fast.masks import Masks
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, query
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Path
from cycexp_ref.spec.vertices import Vertex, in_order

# Masks grow quadratically. On this many vertices they take under 3 MB for each rule.
MASK_LIMIT = 2_000

# A vertex, and whether the walk came to it along its edge's direction.
_Arrival: TypeAlias = tuple[Vertex, bool]


def is_separated(graph: DG, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule) -> bool:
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
    xs, ys, zs = query(graph, x, y, given)
    if len(graph.vertices) > MASK_LIMIT:
        return AncestralGraph(graph, xs | ys | zs).separates(xs, ys, zs, rule)
    kept = vars(graph).setdefault("fast_masks", {})
    masks = kept[rule] = kept.get(rule) or Masks(graph, rule)
    return bool(masks.separates(masks.encode(xs), masks.encode(ys), masks.encode(zs)))


def open_path(graph: DG, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule) -> Path | None:
    """A shortest path from x to y that `given` does not block, or None if they are separated.

    Between two vertices it is the first open one that the literal `paths` lists. To break ties in that
    way it sorts neighbors; the rest of its time is linear.
    """
    check_rule(rule)
    xs, ys, zs = query(graph, x, y, given)
    opening = graph.ancestors(*zs)

    def usable(tail: Vertex, head: Vertex) -> bool:
        return tail not in zs or (rule == "sigma" and head in graph.scc(tail))

    came_from: dict[_Arrival, _Arrival | None] = {(vertex, False): None for vertex in in_order(xs)}
    waiting = deque(came_from)
    while waiting:
        arrival = vertex, by_head = waiting.popleft()
        if vertex in ys:
            walk = [arrival]
            while (before := came_from[walk[-1]]) is not None:
                walk.append(before)
            walk.reverse()
            return Path(tuple(v for v, _ in walk), tuple(forward for _, forward in walk[1:]))
        children = graph.children(vertex)
        parents = graph.parents(vertex) if not by_head or vertex in opening else frozenset()
        for other in in_order(children | parents):
            for step, allowed in (
                ((other, True), other in children and usable(vertex, other)),
                ((other, False), other in parents and usable(other, vertex)),
            ):
                if allowed and step not in came_from:
                    came_from[step] = arrival
                    waiting.append(step)
    return None
