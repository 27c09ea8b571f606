"""The graphs that are derived from one graph: a σ-acyclification, and the observable skeleton."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from cycexp_ref.conformance.cases import Case, Json, braces
from cycexp_ref.conformance.faults import Fault
from cycexp_ref.conformance.hard_graphs import hard_graphs
from cycexp_ref.conformance.reasons import separation_reason
from cycexp_ref.conformance.task import HardCase, Task
from cycexp_ref.spec.acyclification import acyclifications, is_acyclification
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.skeleton import d_skeleton, is_separable, meets_scc, sigma_skeleton
from cycexp_ref.spec.vertices import Experiment, in_order

# The definition of the skeleton tries every conditioning set.
_DEFINITION_LIMIT = 10


class Acyclification(Task):
    name = "acyclification"
    shape = "edges"
    has_rule = False
    has_one_answer = False

    def hard_cases(self) -> Iterator[HardCase]:
        return hard_graphs()

    def solve(self, case: Case) -> Json:
        return in_order(next(acyclifications(case.graph)).edges)

    def judge(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        candidate = DG(answer, range(case.n))
        if is_acyclification(candidate, case.graph):
            return None
        return Fault("wrong", next(_broken_clauses(candidate, case.graph)), answer)


def _broken_clauses(candidate: DG, graph: DG) -> Iterator[str]:
    for scc in candidate.sccs:
        if len(scc) > 1:
            yield f"the answer has a cycle within {braces(scc)}"
    for x, y in permutations(graph.order, 2):
        scc = graph.scc(y)
        if x in scc:
            if y not in candidate.neighbors(x):
                yield f"{x} and {y} share the SCC {braces(scc)}, so an edge must join them"
        elif (x, y) in candidate.edges and not graph.children(x) & scc:
            yield f"{x}→{y} does not belong: {x} has no edge into {braces(scc)}, the SCC of {y}"
        elif (x, y) not in candidate.edges and graph.children(x) & scc:
            yield f"{x}→{y} is missing: {x} has an edge into {braces(scc)}, the SCC of {y}"


class Skeleton(Task):
    name = "skeleton"
    shape = "pairs"

    def hard_cases(self) -> Iterator[HardCase]:
        return hard_graphs()

    def solve(self, case: Case) -> Json:
        joined = (d_skeleton if self.rule == "d" else sigma_skeleton)(case.graph)
        return tuple((x, y) for x, y in combinations(range(case.n), 2) if y in joined[x])

    def judge(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        if not (differing := set(answer) ^ set(self.solve(case))):
            return None
        x, y = min(differing)
        return Fault("wrong", f"{x}—{y} " + ("does not belong" if (x, y) in answer else "is missing"), answer)

    def confirm(self, case: Case) -> bool:
        if case.n > _DEFINITION_LIMIT:
            raise TooLargeError(f"the definition is tried on up to {_DEFINITION_LIMIT} vertices")
        pairs = combinations(range(case.n), 2)
        return set(self.solve(case)) == {p for p in pairs if not is_separable(case.graph, *p, self.rule)}

    def why(self, case: Case, answer: Json) -> list[str]:
        if answer is None or not (differing := set(answer) ^ set(self.solve(case))):
            return []
        graph, (x, y) = case.graph, min(differing)
        if (x, y) in answer:
            # If any set separates two vertices, their other ancestors do.
            given = graph.ancestors(x, y) - {x, y}
            reason = separation_reason(graph, x, y, given, self.rule)
            return [f"{braces(given)} separates {x} and {y}", *reason]
        if y in graph.neighbors(x):
            cause = "they are neighbors"
        elif self.rule == "d":
            child = in_order(graph.children(x) & graph.children(y) & graph.ancestors(x, y))[0]
            cause = f"their common child {child} is an ancestor of one of them (a virtual edge)"
        elif y in graph.scc(x):
            cause = f"they share the SCC {braces(graph.scc(x))}"
        else:
            member, parent = (x, y) if meets_scc(graph, x, y) else (y, x)
            cause = f"{parent} has an edge into {braces(graph.scc(member))}, the SCC of {member}"
        return [f"no set separates {x} and {y}: {cause}"]
