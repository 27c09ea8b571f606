"""The four kinds of separating system. Any system that meets the definition is right."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from itertools import permutations
from random import Random
from typing import ClassVar

from cycexp_ref.bulk.partitions import block_sizes
from cycexp_ref.conformance.cases import Case, Json, braces
from cycexp_ref.conformance.faults import Fault
from cycexp_ref.conformance.task import HardCase, Task
from cycexp_ref.spec import bounds, systems
from cycexp_ref.spec.vertices import Experiment, in_order


class _System(Task):
    shape = "sets"
    has_rule = False
    has_one_answer = False

    @abstractmethod
    def _construct(self, case: Case) -> list[Experiment]:
        """The paper's system."""

    @abstractmethod
    def _is_valid(self, case: Case, system: list[Experiment]) -> bool:
        """The spec's definition."""

    @abstractmethod
    def _gaps(self, case: Case, system: list[Experiment]) -> Iterator[str]:
        """The experiments that the definition asks for and the system lacks."""

    def small_cases(self, vertices: int, *, labeled: bool = True) -> Iterator[Case]:
        """Only the sizes of the groups matter to the definitions, so "small" reaches three times as far."""
        for n in range(1, 3 * vertices + 1):
            for sizes in block_sizes(n, n):
                base = _grouped(*sizes)
                mixed = base.relabeled(Random(repr(sizes)).sample(range(n), n))
                for grouping in dict.fromkeys([base, mixed] if labeled else [base]):
                    yield from self.every_case(grouping)

    def every_case(self, base: Case) -> Iterator[Case]:
        limits = range(1, base.n + 1) if "max_size" in self.fields else [0]
        return filter(self.admits, (Case(base.n, groups=base.groups, max_size=m) for m in limits))

    def some_cases(self, base: Case, random: Random) -> Iterator[Case]:
        """The groups are the SCCs of the graph."""
        sccs = random.sample(base.graph.sccs, len(base.graph.sccs))
        groups = tuple(1 + sccs.index(base.graph.scc(v)) for v in range(base.n))
        cases = list(self.every_case(Case(base.n, groups=groups)))
        yield from random.sample(cases, min(3, len(cases)))

    def solve(self, case: Case) -> Json:
        return tuple(map(in_order, self._construct(case)))

    def judge(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        system: list[Experiment] = list(map(frozenset, answer))
        if not self._is_valid(case, system):
            large = [do for do in system if "max_size" in self.fields and len(do) > case.max_size]
            excess = large and f"{braces(large[0])} has more than {case.max_size} targets"
            return Fault("wrong", excess or next(self._gaps(case, system)), answer)
        count, bound = len(set(system) - {frozenset()}), self.bound(case)
        if bound is not None and count > bound:
            return Fault("over-bound", f"{count} experiments, where {bound} are enough", answer)
        return None

    def question(self, case: Case) -> list[tuple[str, str]]:
        groups = ", ".join(map(braces, case.sccs))
        lines = {
            "colors": ("colors", groups),
            "sccs": ("SCCs", groups),
            "max_size": ("max size", str(case.max_size)),
        }
        return [lines[field] for field in self.fields if field in lines]

    def show(self, answer: Json) -> str:
        return ", ".join(map(braces, answer)) or "no experiments"


class ColoredSystem(_System):
    name = "colored-system"
    fields = ("n", "colors")

    def hard_cases(self) -> Iterator[HardCase]:
        yield HardCase("one-color", "failing on log 1 = 0", _grouped(2))
        yield HardCase("two-colors", "separating each pair in one order only", _grouped(1, 1))
        yield HardCase("three-colors", "rounding the logarithm down", _grouped(2, 1, 1))
        yield HardCase("four-colors", "spending a bit on counting the colors from 1", _grouped(1, 1, 1, 1))
        yield HardCase("seventeen-colors", "limiting the number of bits", _grouped(*[1] * 17))

    def bound(self, case: Case) -> int:
        return bounds.colored_bound(len(case.sccs))

    def _construct(self, case: Case) -> list[Experiment]:
        return systems.colored_system(dict(enumerate(case.groups)))

    def _is_valid(self, case: Case, system: list[Experiment]) -> bool:
        return systems.is_colored_system(system, dict(enumerate(case.groups)))

    def _gaps(self, case: Case, system: list[Experiment]) -> Iterator[str]:
        return _unseparated(case.groups, system)


class SeparatingSystem(_System):
    name = "separating-system"
    fields = ("n", "max_size")

    def hard_cases(self) -> Iterator[HardCase]:
        yield HardCase("singletons", "separating each pair in one order only", Case(2, max_size=1))
        yield HardCase("uneven", "rounding n / M down", Case(3, max_size=2))
        yield HardCase("unbalanced-digits", "using plain base-a digits", Case(5, max_size=3))
        yield HardCase("exact-power", "taking the logarithm in floating point", Case(125, max_size=25))

    def small_cases(self, vertices: int, *, labeled: bool = True) -> Iterator[Case]:
        return (Case(n, max_size=m) for n in range(2, 10 * vertices + 1) for m in range(1, n))

    def some_cases(self, base: Case, random: Random) -> Iterator[Case]:
        n = random.randint(2, 3 * base.n + 1)
        yield Case(n, max_size=random.randint(1, n - 1))

    def admits(self, case: Case) -> bool:
        return 1 <= case.max_size < case.n

    def bound(self, case: Case) -> int:
        return bounds.separating_bound(case.n, case.max_size)

    def _construct(self, case: Case) -> list[Experiment]:
        return systems.separating_system(range(case.n), case.max_size)

    def _is_valid(self, case: Case, system: list[Experiment]) -> bool:
        return systems.is_separating_system(system, range(case.n), case.max_size)

    def _gaps(self, case: Case, system: list[Experiment]) -> Iterator[str]:
        return _unseparated(range(case.n), system)


class LiftedSystem(_System):
    name = "lifted-system"
    fields: ClassVar[tuple[str, ...]] = ("n", "sccs")

    def hard_cases(self) -> Iterator[HardCase]:
        yield HardCase("dag", "returning nothing where the empty experiment is needed", _grouped(1, 1))
        yield HardCase("one-scc", "stopping one short of ζ", _grouped(3))
        yield HardCase("small-scc-first", "stopping with the first or the smallest SCC", _grouped(2, 3))
        yield HardCase("three-rings", "spending experiments on each SCC in turn", _grouped(4, 4, 4))

    def bound(self, case: Case) -> int:
        return _zeta(case)

    def _construct(self, case: Case) -> list[Experiment]:
        return systems.lifted_system(case.sccs)

    def _is_valid(self, case: Case, system: list[Experiment]) -> bool:
        return systems.is_lifted_system(system, case.sccs)

    def _gaps(self, case: Case, system: list[Experiment]) -> Iterator[str]:
        for scc in case.sccs:
            for x in in_order(scc):
                if not any(scc - {x} <= do and x not in do for do in system):
                    hint = " (the empty experiment would do)" if len(scc) == 1 else ""
                    yield f"no experiment holds all of {braces(scc - {x})} and leaves out {x}{hint}"


class BoundedLiftedSystem(LiftedSystem):
    name = "bounded-lifted-system"
    fields = ("n", "sccs", "max_size")

    def hard_cases(self) -> Iterator[HardCase]:
        yield HardCase("dag", "returning nothing where the empty experiment is needed", _grouped(1, 1, m=1))
        yield HardCase("one-scc", "trusting the printed bound, which is 0 at n = ζ", _grouped(2, m=1))
        yield HardCase("tight", "exceeding the size limit", _grouped(3, 3, m=2))
        yield HardCase("exact-fit", "leaving room in a bin unused", _grouped(*[2] * 8, m=2))
        yield HardCase("uneven", "losing the last bin", _grouped(4, 3, 2, 2, m=3))

    def admits(self, case: Case) -> bool:
        return case.n >= 1 and case.max_size >= max(1, _zeta(case) - 1)

    def bound(self, case: Case) -> int:
        return bounds.lifted_bound(case.n, _zeta(case), case.max_size)

    def _construct(self, case: Case) -> list[Experiment]:
        return systems.bounded_lifted_system(case.sccs, case.max_size)

    def _is_valid(self, case: Case, system: list[Experiment]) -> bool:
        return systems.is_bounded_lifted_system(system, case.sccs, case.max_size)


def _grouped(*sizes: int, m: int = 0) -> Case:
    groups = tuple(group for group, size in enumerate(sizes, 1) for _ in range(size))
    return Case(len(groups), groups=groups, max_size=m)


def _zeta(case: Case) -> int:
    return max(map(len, case.sccs))


def _unseparated(colors: Sequence[int], system: list[Experiment]) -> Iterator[str]:
    for x, y in permutations(range(len(colors)), 2):
        if colors[x] != colors[y] and not any(x in do and y not in do for do in system):
            yield f"no experiment holds {x} and leaves out {y}"
