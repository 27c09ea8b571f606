"""The three ways to check a claim on cases: one by one, as a circuit, and by Hypothesis."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity

from cycexp_ref.audit.findings import Counterexample
from cycexp_ref.bulk import census
from cycexp_ref.bulk.algebra import positions
from cycexp_ref.bulk.classes import are_identified, nearest_twin
from cycexp_ref.claims.domains import Member, letters
from cycexp_ref.claims.enumeration import Enumeration
from cycexp_ref.claims.model import Case, Claim, Identifies
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG


class Outcome(NamedTuple):
    """How many cases met the premise, the largest size reached, and the smallest failure."""

    cases: int
    vertices: int
    counterexample: Counterexample | None = None


def size_of(counterexample: Counterexample) -> tuple[int, int]:
    graph = counterexample.get("graph")
    return (len(graph.vertices), len(graph.edges)) if isinstance(graph, DG) else (0, 0)


def exhaust(claim: Claim, sizes: Iterable[int], part: int = 0, parts: int = 1) -> Outcome:
    """The plain predicate on one part of the members of each size, until a size has a failure."""
    outcome = Outcome(0, 0)
    for n in sizes:
        keys = claim.over.keys(n)
        members = (claim.over.build(n, key) for key in keys[_part(len(keys), part, parts)])
        cases, counterexample = check_members(claim, members)
        outcome = Outcome(outcome.cases + cases, n, counterexample)
        if counterexample is not None:
            break
    return outcome


def check_members(claim: Claim, members: Iterable[Member]) -> tuple[int, Counterexample | None]:
    """The number of cases, and the first failure among those with the fewest edges."""
    count = 0
    failures: dict[tuple[int, int], Counterexample] = {}
    deferred: defaultdict[object, list[tuple[Identifies, Member, Case]]] = defaultdict(list)
    for member in members:
        for rule in claim.rules:
            for case in _cases(claim, member, rule):
                count += 1
                if isinstance(goal := case.holds, Identifies):
                    deferred[goal.graph.order, frozenset(goal.experiments), goal.rule].append(
                        (goal, member, case)
                    )
                elif not case.holds:
                    failure = _named(member, rule, case)
                    failures.setdefault(size_of(failure), failure)
    for sharing in deferred.values():
        graph, experiments, rule = sharing[0][0]
        codes = [census.code_of(goal.graph) for goal, _, _ in sharing]
        for (goal, member, case), alone in zip(
            sharing, are_identified(graph.order, codes, experiments, rule), strict=True
        ):
            failure = {} if alone else _named(member, rule, case)
            if failure and size_of(failure) not in failures:
                twin = nearest_twin(goal.graph, experiments, rule)
                assert twin is not None
                failures[size_of(failure)] = failure | {
                    "experiments": goal.experiments,
                    "twin": census.graph_of(twin, graph.order),
                }
    return count, failures[min(failures)] if failures else None


def evaluate_circuit(claim: Claim, n: int, part: int, parts: int) -> Outcome:
    """The claim's circuit on one part of the graphs: all up to 5 vertices, and on 6 one of each class."""
    assert claim.circuit is not None
    all_labeled = n <= census.LABELED_LIMIT
    every = census.labeled(n) if all_labeled else census.representatives(n)
    codes = every[_part(len(every), part, parts)]
    graphs = census.circuit_of(n, codes)
    cases = failing = 0
    for rule in claim.rules:
        for premise, conclusion in claim.circuit(graphs, rule, Enumeration(graphs, all_labeled=all_labeled)):
            cases += premise.bit_count()
            failing |= graphs.algebra.all(premise, graphs.algebra.negate(conclusion))
    if not failing:
        return Outcome(cases, n)
    smallest = min(codes[positions(failing)].tolist(), key=int.bit_count)
    return Outcome(cases, n, confirmed(claim, census.graph_of(smallest, letters(n))))


def confirmed(claim: Claim, graph: DG) -> Counterexample:
    """A circuit's counterexample, as the plain predicate tells it."""
    _, counterexample = check_members(claim, [graph])
    if counterexample is None:
        raise RuntimeError(f"the circuit of {claim.id} fails on {graph}, but its predicate does not")
    return counterexample


def sample(claim: Claim, examples: int) -> Outcome:
    """The plain predicate on larger members that Hypothesis draws, seeded. A failure is shrunk."""
    assert claim.over.larger is not None
    seen: dict[Member, tuple[int, Counterexample | None]] = {}

    def fails(member: Member) -> bool:
        if member not in seen:
            seen[member] = check_members(claim, [member])
        return seen[member][1] is not None

    settings = hypothesis.settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    try:
        member = hypothesis.find(claim.over.larger, fails, settings=settings)
        # The strategy draws no small graphs, so it cannot shrink to one.
        while (smaller := next(filter(fails, _without_a_vertex(member)), None)) is not None:
            member = smaller
        counterexample = seen[member][1]
    except hypothesis.errors.NoSuchExample:
        counterexample = None
    largest = max((len(member.vertices) for member, (cases, _) in seen.items() if cases), default=0)
    return Outcome(sum(cases for cases, _ in seen.values()), largest, counterexample)


def _without_a_vertex(member: Member) -> Iterator[DG]:
    if isinstance(member, DG) and len(member.order) > 1:
        for vertex in member.order:
            yield DG([edge for edge in member.edges if vertex not in edge], member.vertices - {vertex})


def _cases(claim: Claim, member: Member, rule: Rule | None) -> Iterator[Case]:
    try:
        yield from claim.cases(member, rule)
    except Exception as error:
        raise InputError(
            f"the claim {claim.id!r} failed on {member}: {type(error).__name__}: {error}"
        ) from error


def _named(member: Member, rule: Rule | None, case: Case) -> dict[str, object]:
    # A case that shows a graph needs no other description of its member.
    about = (
        {"graph": member} if isinstance(member, DG) else {} if "graph" in case.details else member._asdict()
    )
    return about | ({"rule": rule} if rule else {}) | dict(case.details)


def _part(total: int, part: int, parts: int) -> slice:
    return slice(total * part // parts, total * (part + 1) // parts)
