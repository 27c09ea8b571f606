"""The three ways to check a claim on cases: one by one, as a circuit, and on samples."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sized
from functools import lru_cache
from typing import NamedTuple

from cycexp_ref.audit.findings import Counterexample
from cycexp_ref.bulk import census
from cycexp_ref.bulk.algebra import positions
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.bulk.classes import are_identified, nearest_twin
from cycexp_ref.claims.cases import Case, FaultError, Identifies
from cycexp_ref.claims.circuits import Enumeration
from cycexp_ref.claims.domains import Member, Sweep, letters
from cycexp_ref.claims.instances import Instance
from cycexp_ref.claims.model import Claim
from cycexp_ref.claims.oracle import literally
from cycexp_ref.fast.identification import is_identified
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.equivalence import are_equivalent
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import in_order


class Outcome(NamedTuple):
    """How many cases met the premise, the largest size reached, and the smallest failure."""

    cases: int
    vertices: int
    counterexample: Counterexample | None = None
    # For samples: how many members had a case.
    drawn: int = 0
    fault: str | None = None


def size_of(counterexample: Counterexample) -> tuple[int, int]:
    graph = counterexample.get("graph")
    return (len(graph.vertices), len(graph.edges)) if isinstance(graph, DG) else (0, 0)


def exhaust(claim: Claim, sweep: Sweep, sizes: Iterable[int], part: int = 0, parts: int = 1) -> Outcome:
    """The plain predicate on one part of the members of each size, until a size has a failure."""
    outcome = Outcome(0, 0)
    for n in sizes:
        keys = sweep.keys(n)
        members = ((sweep.build(n, key), sweep.stands_for(n, key)) for key in keys[_part(keys, part, parts)])
        cases, failing, _ = _tally(claim, members)
        outcome = Outcome(outcome.cases + cases, n)
        if failing is not None:
            return outcome._replace(counterexample=confirmed(claim, failing))
    return outcome


def check_members(claim: Claim, members: Iterable[Member]) -> tuple[int, Counterexample | None]:
    """The number of cases, and the first failure among those with the fewest edges."""
    cases, failing, _ = _tally(claim, ((member, 1) for member in members))
    return cases, None if failing is None else confirmed(claim, failing)


def fails_on(claim: Claim, member: Member) -> bool:
    """Whether the predicate fails, by whatever the oracle answers with at present."""
    return _tally(claim, [(member, 1)])[1] is not None


def confirmed(claim: Claim, member: Member) -> Counterexample:
    """A suspect's failure as the predicate tells it, with every separation from the literal spec."""
    try:
        with literally():
            _, _, counterexample = _tally(claim, [(member, 1)])
    except TooLargeError:
        raise FaultError(f"it seems to fail on {member}, which is too large for the literal spec") from None
    if counterexample is None:
        raise FaultError(f"a quick check fails on {member}, and the literal spec does not confirm it")
    return counterexample


def _tally(
    claim: Claim, members: Iterable[tuple[Member, int]]
) -> tuple[int, Member | None, Counterexample | None]:
    """The cases of members that each stand for some, then the smallest failing member and its failure."""
    count = 0
    failures: dict[tuple[int, int], Instance] = {}
    deferred: defaultdict[object, list[tuple[Identifies, Instance]]] = defaultdict(list)
    for member, stands_for in members:
        for rule in claim.rules:
            cases = _cases(claim, member, rule)
            count += stands_for * len(cases)
            for case in cases:
                if (goal := case.holds) is True:
                    continue
                instance = Instance(member, rule, case)
                if isinstance(goal, Identifies):
                    deferred[goal.graph.order, frozenset(goal.experiments), goal.rule].append(
                        (goal, instance)
                    )
                elif not goal:
                    failures.setdefault(size_of(instance.values), instance)
    for sharing in deferred.values():
        for (_, instance), alone in zip(sharing, _settled([goal for goal, _ in sharing]), strict=True):
            if not alone:
                failures.setdefault(size_of(instance.values), instance)
    if not failures:
        return count, None, None
    smallest = failures[min(failures)]
    return count, smallest.member, smallest.values | _twin(smallest.case)


def _settled(goals: list[Identifies]) -> list[bool]:
    """Goals that share their experiments. For a single one, a search beats a pass over a million graphs."""
    graph, experiments, rule = goals[0]
    if len(goals) == 1 and len(graph.order) == census.LABELED_LIMIT:
        return [is_identified(graph, map(set, experiments), rule=rule)]
    return are_identified(graph.order, [census.code_of(goal.graph) for goal in goals], experiments, rule)


def _twin(case: Case) -> dict[str, object]:
    """What refutes an identification, once the literal spec has compared it with the graph."""
    if not isinstance(case.holds, Identifies):
        return {}
    graph, experiments, rule = case.holds
    code = nearest_twin(graph, experiments, rule)
    twin = graph if code is None else census.graph_of(code, graph.order)
    if twin == graph or not are_equivalent(graph, twin, rule=rule, experiments=map(set, experiments)):
        raise FaultError(f"a quick check gives {graph} a twin, and the literal spec does not confirm it")
    return {"experiments": experiments, "twin": twin}


def evaluate_circuit(claim: Claim, n: int, part: int, parts: int) -> Outcome:
    """The claim's circuit on one part of the graphs: all up to 5 vertices, and on 6 one of each class."""
    all_labeled = n <= census.LABELED_LIMIT
    codes, graphs = _part_of_census(n, part, parts)
    cases = failing = 0
    for rule in claim.rules:
        met, failed = run_circuit(claim, graphs, rule, all_labeled=all_labeled)
        cases, failing = cases + met, failing | failed
    if not failing:
        return Outcome(cases, n)
    smallest = min(codes[positions(failing)].tolist(), key=int.bit_count)
    return Outcome(cases, n, confirmed(claim, census.graph_of(smallest, letters(n))))


# Claims share what these circuits have computed.
@lru_cache(maxsize=2)
def _part_of_census(n: int, part: int, parts: int) -> tuple[census.Codes, Circuit[int]]:
    every = census.labeled(n) if n <= census.LABELED_LIMIT else census.representatives(n)
    codes = every[_part(every, part, parts)]
    return codes, census.circuit_of(n, codes)


def run_circuit(
    claim: Claim, graphs: Circuit[int], rule: Rule | None, *, all_labeled: bool = False
) -> tuple[int, int]:
    """The number of cases, and the vector of the graphs that fail."""
    assert claim.circuit is not None
    cases = failing = 0
    scope = Enumeration(graphs, all_labeled=all_labeled)
    for premise, conclusion in claim.circuit(graphs, rule, scope):
        cases += scope.stands_for * premise.bit_count()
        failing |= graphs.algebra.all(premise, graphs.algebra.negate(conclusion))
    return cases, failing


def sample(claim: Claim, sizes: range, examples: int) -> Outcome:
    """The plain predicate on seeded members of each size, about so many in all. A failure is shrunk."""
    outcome = Outcome(0, 0)
    for n in sizes:
        for member in dict.fromkeys(claim.over.draw(n, -(-examples // len(sizes)))):
            cases, failing, _ = _tally(claim, [(member, 1)])
            if cases:
                outcome = Outcome(outcome.cases + cases, n, drawn=outcome.drawn + 1)
            if failing is not None:
                return outcome._replace(counterexample=confirmed(claim, shrunk(claim, failing)))
    return outcome


def shrunk(claim: Claim, member: Member) -> Member:
    """A failing graph without the vertices and edges that its failure does not need."""
    while smaller := next((each for each in _smaller(member) if fails_on(claim, each)), None):
        member = smaller
    return member


def _smaller(member: Member) -> Iterator[DG]:
    if isinstance(member, DG) and len(member.order) > 1:
        for vertex in member.order:
            yield DG([edge for edge in member.edges if vertex not in edge], member.vertices - {vertex})
        for edge in in_order(member.edges):
            yield DG(member.edges - {edge}, member.vertices)


def _cases(claim: Claim, member: Member, rule: Rule | None) -> list[Case]:
    try:
        return list(claim.cases(member, rule))
    except FaultError:
        raise
    except Exception as error:
        kind = TooLargeError if isinstance(error, TooLargeError) else InputError
        raise kind(f"the claim {claim.id!r} failed on {member}: {type(error).__name__}: {error}") from error


def _part(items: Sized, part: int, parts: int) -> slice:
    return slice(len(items) * part // parts, len(items) * (part + 1) // parts)
