"""Find a minimal separator, and tell whether a set is an adjustment set."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from random import Random
from typing import cast

from cycexp_ref import fast
from cycexp_ref.conformance import hard_mixed
from cycexp_ref.conformance.cases import Case, Json, Numbers, braces
from cycexp_ref.conformance.faults import Fault
from cycexp_ref.conformance.reasons import separation_reason
from cycexp_ref.conformance.task import HardCase
from cycexp_ref.conformance.tasks.mixed import MixedTask, confounded
from cycexp_ref.fast.adjustment import adjustment_set, criterion, is_adjustment_set
from cycexp_ref.fast.separators import minimal_separator
from cycexp_ref.mixed import separators as literal
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.vertices import Experiment, VertexSet, in_order

# The definition of a minimal separator tries every set.
_DEFINITION_LIMIT = 10


class MinimalSeparator(MixedTask):
    name = "minimal-separator"
    fields = ("n", "edges", "bidirected", "x", "y")
    shape = "set"
    has_one_answer = False

    def hard_cases(self) -> Iterator[HardCase]:
        return hard_mixed.hard_queries(hard_mixed.SEPARATOR, both_ways=True)

    def some_cases(self, base: Case, random: Random) -> Iterator[Case]:
        """Of some pairs: those with the largest separators, one with none, and one that needs none."""
        base = confounded(base, random)
        pairs = self.pairs(base)
        cases = [replace(base, x=x, y=y) for x, y in random.sample(pairs, min(len(pairs), 20))]
        cases.sort(key=lambda case: -1 if (found := self.solve(case)) is None else len(found))
        yield from dict.fromkeys(cases[:1] + cases[1:][::8] + cases[-4:])

    def solve(self, case: Case) -> Json:
        found = self._within(case, None)
        return None if found is None else in_order(found)

    def judge(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        if answer is None:
            return None if self.solve(case) is None else Fault("wrong", "there is a separator")
        if ends := {case.x, case.y}.intersection(answer):
            return Fault("wrong", f"a separator holds neither end, and this holds {braces(ends)}", answer)
        if not fast.is_separated(case.mixed_graph, case.x, case.y, answer, rule=self.rule):
            return Fault("wrong", "it does not separate them", answer)
        if (smaller := self._within(case, answer)) is not None and smaller != set(answer):
            return Fault("wrong", f"it is not minimal: its subset {braces(smaller)} separates them", answer)
        return None

    def confirm(self, case: Case) -> bool:
        if case.n > _DEFINITION_LIMIT:
            raise TooLargeError(f"the definition is tried on up to {_DEFINITION_LIMIT} vertices")
        every = literal.minimal_separators(case.mixed_graph, case.x, case.y, rule=self.rule)
        found = self._within(case, None)
        return not every if found is None else found in every

    def question(self, case: Case) -> list[tuple[str, str]]:
        return [*super().question(case), ("query", f"a minimal separator of {case.x} and {case.y}")]

    def show(self, answer: Json) -> str:
        return "no separator" if answer is None else braces(answer)

    def why(self, case: Case, answer: Json) -> list[str]:
        graph, x, y = case.mixed_graph, case.x, case.y
        given = self._within(case, None)
        if answer is not None and {x, y}.isdisjoint(answer):
            # A set that separates is at fault for its subset, and any other for an open path.
            separates = fast.is_separated(graph, x, y, answer, rule=self.rule)
            given = self._within(case, answer) if separates else frozenset(answer)
        if given is None:
            given = case.graph.ancestors(x, y) - {x, y}
            heading = f"if any set separated them, their other ancestors would, but given {braces(given)}:"
        else:
            heading = f"given {braces(given)}:"
        return [heading, *separation_reason(graph, x, y, given, self.rule)]

    def _within(self, case: Case, allowed: Numbers | None) -> VertexSet | None:
        return minimal_separator(case.mixed_graph, case.x, case.y, rule=self.rule, allowed=allowed)


class Adjustment(MixedTask):
    name = "adjustment"
    fields = ("n", "edges", "bidirected", "treatment", "outcome", "given")
    shape = "boolean"
    has_rule = False
    # With cycles no complete criterion is at hand, so a right answer could be judged wrong.
    is_acyclic = True

    def hard_cases(self) -> Iterator[HardCase]:
        return hard_mixed.hard_queries(hard_mixed.ADJUSTMENT, both_ways=False)

    def pairs(self, base: Case) -> list[tuple[int, int]]:
        return list(permutations(range(base.n), 2))

    def some_cases(self, base: Case, random: Random) -> Iterator[Case]:
        """Sets on the border between the answers: a valid one, less a member or with one more."""
        base = confounded(base, random)
        pairs = self.pairs(base)
        causal = [(x, y) for x, y in pairs if y in base.graph.descendants(x)]
        for x, y in random.sample(causal, min(len(causal), 3)) + random.sample(pairs, min(len(pairs), 1)):
            valid = adjustment_set(base.mixed_graph, x, y, rule="d") or frozenset()
            others = base.graph.vertices - {x, y}
            changes = [in_order(part) for part in (valid, others & base.graph.descendants(x), others) if part]
            for given in [valid, *(valid ^ {random.choice(part)} for part in changes)]:
                yield replace(base, x=x, y=y, given=cast(Numbers, in_order(given)))

    def solve(self, case: Case) -> Json:
        return is_adjustment_set(case.mixed_graph, case.x, case.y, case.given, rule="d")

    def judge(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        return None if answer == self.solve(case) else Fault("wrong", "", answer)

    def confirm(self, case: Case) -> bool:
        valid = literal.is_adjustment_set(case.mixed_graph, case.x, case.y, set(case.given))
        return bool(valid == self.solve(case))

    def question(self, case: Case) -> list[tuple[str, str]]:
        query = f"the effect of {case.x} on {case.y}, adjusted for {braces(case.given)}"
        return [*super().question(case), ("query", query)]

    def show(self, answer: Json) -> str:
        return "an adjustment set" if answer else "not an adjustment set"

    def why(self, case: Case, answer: Json) -> list[str]:
        x, y, cut, forbidden, _ = criterion(case.mixed_graph, case.x, case.y)
        place = f"a vertex after {x} on a directed path to {y}"
        if held := in_order(forbidden.intersection(case.given)):
            return [f"{held[0]} is, or descends from, {place}"]
        return [
            f"no member is, or descends from, {place}",
            "without the first edges of those directed paths:",
            *separation_reason(cut, x, y, frozenset(case.given), "d"),
        ]
