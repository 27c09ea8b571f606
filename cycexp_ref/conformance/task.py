"""What the kit needs to know of a task: its cases, its right answers and the reasons for them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from random import Random
from typing import ClassVar, Literal, NamedTuple, TypeAlias

from cycexp_ref.bulk.mixed_census import shapes
from cycexp_ref.conformance.cases import Case, Json, arrows, from_graph
from cycexp_ref.conformance.faults import Fault
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.spec.laboratory import Recorder
from cycexp_ref.spec.vertices import Experiment

# A Boolean, directed edges, undirected edges, experiments, or one set of vertices that may be missing.
Shape: TypeAlias = Literal["boolean", "edges", "pairs", "sets", "set"]


class HardCase(NamedTuple):
    """A case that is aimed at one mistake."""

    name: str
    catches: str
    case: Case


class Task(ABC):
    """Cases are judged with the fast functions. A counterexample is then confirmed with the literal ones."""

    name: ClassVar[str]
    # The fields of a case, in the order of the Python function's arguments.
    fields: ClassVar[tuple[str, ...]] = ("n", "edges")
    shape: ClassVar[Shape]
    has_rule: ClassVar[bool] = True
    has_one_answer: ClassVar[bool] = True
    has_laboratory: ClassVar[bool] = False
    # Whether it asks about acyclic graphs only.
    is_acyclic: ClassVar[bool] = False
    # The size of the largest random graph.
    largest: ClassVar[int] = 30

    def __init__(self, rule: Rule) -> None:
        self.rule = rule

    @abstractmethod
    def hard_cases(self) -> Iterator[HardCase]:
        """The named cases. Names are stable: they are the ids of test vectors."""

    def small_cases(self, vertices: int, *, labeled: bool = True) -> Iterator[Case]:
        """The cases on every graph with up to so many vertices, or on one graph of each shape."""
        for n in range(1, vertices + 1):
            for base in small_graphs(n, labeled=labeled):
                yield from self.every_case(base)

    def every_case(self, base: Case) -> Iterator[Case]:
        """The cases on one small graph."""
        yield base

    def some_cases(self, base: Case, random: Random) -> Iterator[Case]:
        """A few telling cases on one large graph."""
        yield base

    def requested_cases(self, n: int, random: Random, *, cyclic: bool) -> Iterator[Case]:
        """A few cases on more vertices than `largest`, which are tried only on request."""
        return iter(())

    def admits(self, case: Case) -> bool:
        """Whether the case meets the task's assumptions."""
        return case.n >= 1

    def request(self, case: Case) -> dict[str, Json]:
        """What the implementation is told."""
        return case.to_json(self.fields)

    def laboratory(self, case: Case) -> Recorder | None:
        """What the implementation may put questions to."""
        return None

    @abstractmethod
    def solve(self, case: Case) -> Json:
        """The right answer, or one of them."""

    def bound(self, case: Case) -> int | None:
        """The paper's bound on the number of experiments, where the task has one."""
        return None

    @abstractmethod
    def judge(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        """What is wrong with an answer of the right shape, for which the experiments `used` were run."""

    def confirm(self, case: Case) -> bool:
        """Whether the literal definitions give `solve`'s answer too. Raises TooLargeError if out of reach."""
        return True

    def question(self, case: Case) -> list[tuple[str, str]]:
        """The case as labeled lines of text."""
        parts = [
            arrows(edges, joint) for edges, joint in ((case.edges, "→"), (case.bidirected, "↔")) if edges
        ]
        return [("graph", ", ".join(parts) or arrows([]))]

    def show(self, answer: Json) -> str:
        """An answer as text."""
        return arrows(answer, "—" if self.shape == "pairs" else "→")

    def why(self, case: Case, answer: Json) -> list[str]:
        """The reason for the right answer. `answer` is the implementation's, or None."""
        return []


def small_graphs(n: int, *, labeled: bool = True) -> Iterator[Case]:
    """Every graph on n vertices, the sparsest first; if not `labeled`, one of each isomorphism class."""
    return map(from_graph, all_graphs(range(n)) if labeled else shapes(n))
