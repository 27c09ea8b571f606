"""Learn a hidden graph from a laboratory, within the paper's bounds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from cycexp_ref.conformance.cases import Case, Json, arrows, braces
from cycexp_ref.conformance.faults import Fault
from cycexp_ref.conformance.hard_graphs import hard_graphs
from cycexp_ref.conformance.task import HardCase, Task
from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.fast.structure import observable_skeleton
from cycexp_ref.spec import bounds
from cycexp_ref.spec.algorithms import learn, learn_bounded
from cycexp_ref.spec.coloring import color, color_count
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.laboratory import GraphLaboratory, Laboratory, Recorder
from cycexp_ref.spec.vertices import Experiment

# The literal laboratory finds the skeleton by trying every conditioning set.
_DEFINITION_LIMIT = 8


class Learner(Task):
    name = "learner"
    shape = "edges"
    has_laboratory = True
    largest = 16

    def hard_cases(self) -> Iterator[HardCase]:
        return hard_graphs()

    def request(self, case: Case) -> dict[str, Json]:
        return case.to_json(field for field in self.fields if field != "edges")

    def laboratory(self, case: Case) -> Recorder:
        return Recorder(FastLaboratory(case.graph, self.rule))

    def solve(self, case: Case) -> Json:
        return tuple(sorted(case.edges))

    def bound(self, case: Case) -> int:
        colors = color_count(color(observable_skeleton(case.graph, self.rule)))
        return bounds.upper_bound(colors, case.graph.largest_scc)

    def judge(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        missing, extra = sorted(set(case.edges) - set(answer)), sorted(set(answer) - set(case.edges))
        if missing or extra:
            parts = [
                f"{word}: {arrows(edges)}"
                for word, edges in (("missing", missing), ("extra", extra))
                if edges
            ]
            return Fault("wrong", "\n".join([*parts, _spent(used)]), answer)
        return self._cost(case, answer, used)

    def confirm(self, case: Case) -> bool:
        """The literal laboratory gives the paper's learner the same answers, and it finds the graph."""
        if case.n > _DEFINITION_LIMIT:
            raise TooLargeError(f"the literal laboratory is run on up to {_DEFINITION_LIMIT} vertices")
        labs: list[Laboratory] = [GraphLaboratory(case.graph, self.rule), self.laboratory(case)]
        literal, quick = (learn_bounded(lab, case.max_size) if case.max_size else learn(lab) for lab in labs)
        return literal == quick and literal.learned == case.graph

    def question(self, case: Case) -> list[tuple[str, str]]:
        return [("hidden", arrows(case.edges))]

    def why(self, case: Case, answer: Json) -> list[str]:
        lab = self.laboratory(case)
        _ = learn_bounded(lab, case.max_size) if case.max_size else learn(lab)
        return [f"the paper's algorithms find this graph; {_spent(lab.experiments)}"]

    def _cost(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        """Finding χ is NP-hard, so the colors that a greedy coloring may need earn only a note."""
        if len(used) <= (bound := self.bound(case)):
            return None
        zeta = case.graph.largest_scc
        greedy = 1 + max(map(len, observable_skeleton(case.graph, self.rule).values()))
        detail = f"{_spent(used)}\nthe bound 2⌈log₂ χ⌉ + ζ allows at most {bound}, with ζ = {zeta}"
        if len(used) > bounds.upper_bound(greedy, zeta):
            return Fault("costly", detail, answer)
        return Fault("over-bound", f"{detail}; a greedy coloring could explain the excess", answer)


class BoundedLearner(Learner):
    name = "bounded-learner"
    fields = ("n", "edges", "max_size")

    def hard_cases(self) -> Iterator[HardCase]:
        for name, catches, base in hard_graphs():
            if cases := list(self.every_case(base)):
                yield HardCase(name, catches, cases[0])

    def every_case(self, base: Case) -> Iterator[Case]:
        return filter(self.admits, (replace(base, max_size=m) for m in range(1, base.n)))

    def some_cases(self, base: Case, random: Random) -> Iterator[Case]:
        cases = list(self.every_case(base))
        yield from random.sample(cases, min(1, len(cases)))

    def admits(self, case: Case) -> bool:
        return max(1, case.graph.largest_scc - 1) <= case.max_size < case.n

    def bound(self, case: Case) -> int:
        return bounds.bounded_upper_bound(case.n, case.graph.largest_scc, case.max_size)

    def question(self, case: Case) -> list[tuple[str, str]]:
        return [*super().question(case), ("max size", str(case.max_size))]

    def _cost(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        if large := [do for do in used if len(do) > case.max_size]:
            return Fault("costly", f"{braces(large[0])} has more than {case.max_size} targets", answer)
        if len(used) > (bound := self.bound(case)):
            return Fault("costly", f"{_spent(used)}\nthe repaired bound of section 6.2 is {bound}", answer)
        return None


def _spent(used: Sequence[Experiment]) -> str:
    return f"experiments ({len(used)}): {', '.join(map(braces, used)) or 'none'}"
