"""Runs the shards of an audit, and gathers their outcomes into findings."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from itertools import groupby

from cycexp_ref.audit.checks import Outcome, size_of
from cycexp_ref.audit.findings import Evidence, Finding
from cycexp_ref.audit.shards import Shard, run_shard, shards_of, sweep_of
from cycexp_ref.audit.store import FINGERPRINT, Store
from cycexp_ref.bulk.census import LABELED_LIMIT, UNLABELED_LIMIT
from cycexp_ref.claims.catalog import is_listed, select
from cycexp_ref.claims.instances import includes
from cycexp_ref.claims.model import Claim
from cycexp_ref.runtime.workers import Progress, no_progress, run_jobs
from cycexp_ref.spec.errors import InputError, TooLargeError


def audit(*claims: str | Claim, deep: bool = False, vertices: int | None = None) -> list[Finding]:
    """Check claims in this process: ids, claims of one's own, or with no argument the whole catalog.

    `vertices` is the largest size of graph to exhaust. A claim whose premise no case meets is an error.
    """
    return run_audit(select(claims), deep=deep, vertices=vertices)


def run_audit(
    claims: Sequence[Claim],
    *,
    deep: bool,
    vertices: int | None,
    executor: Executor | None = None,
    progress: Progress = no_progress,
    reached: Callable[[Finding], None] = lambda finding: None,
) -> list[Finding]:
    """The findings in the claims' order. Each is passed to `reached` as soon as its last shard is done."""
    if vertices is not None and vertices < 2:
        raise InputError(f"a claim needs graphs of at least 2 vertices to speak of, not {vertices}")
    if vertices is not None and vertices > UNLABELED_LIMIT:
        raise TooLargeError(
            f"graphs are exhausted on up to {UNLABELED_LIMIT} vertices, not {vertices}: --prove goes further"
        )
    store = Store() if deep or (vertices or 0) >= LABELED_LIMIT else None
    by_id = {claim.id: claim for claim in claims}
    plans = {claim.id: shards_of(claim, deep=deep, vertices=vertices) for claim in claims}
    shards = [shard for plan in plans.values() for shard in plan]
    outcomes: dict[Shard, Outcome] = {}
    findings: dict[str, Finding] = {}
    for shard, outcome in _run(shards, by_id, store, executor):
        outcomes[shard] = outcome
        progress(len(outcomes), len(shards))
        if all(each in outcomes for each in plans[shard.claim]):
            findings[shard.claim] = _finding(by_id[shard.claim], plans[shard.claim], outcomes)
            reached(findings[shard.claim])
    return [findings[claim.id] for claim in claims]


def _run(
    shards: Sequence[Shard], claims: Mapping[str, Claim], store: Store | None, executor: Executor | None
) -> Iterator[tuple[Shard, Outcome]]:
    waiting: list[Shard] = []
    # For each of a user's claims, the size of its smallest counterexample so far.
    fallen: dict[str, int] = {}
    for shard in shards:
        if is_listed(claims[shard.claim]):
            if store and (stored := store.load(shard)):
                yield shard, stored
            else:
                waiting.append(shard)
        elif shard.claim in fallen and shard.sizes.start > fallen[shard.claim]:
            yield shard, Outcome(0, 0)
        else:
            # A user's claim can import anything, so no fingerprint covers it and no other process has it.
            outcome = run_shard(shard, claims[shard.claim])
            if outcome.counterexample is not None:
                fallen[shard.claim] = outcome.vertices
            yield shard, outcome
    for position, outcome in run_jobs(_run_same_code, [(shard, FINGERPRINT) for shard in waiting], executor):
        if store:
            store.save(waiting[position], outcome)
        yield waiting[position], outcome


def _run_same_code(job: tuple[Shard, str]) -> Outcome:
    shard, expected = job
    if expected != FINGERPRINT:
        raise InputError(
            "a worker runs other code than this command: install the same versions of cycexp-ref, "
            "Python, numpy and Hypothesis on each"
        )
    return run_shard(shard)


def _finding(claim: Claim, shards: Sequence[Shard], outcomes: Mapping[Shard, Outcome]) -> Finding:
    faults = [fault for shard in shards if (fault := outcomes[shard].fault)]
    unguarded = any(outcomes[shard].fault for shard in shards if shard.check == "guard")
    evidence = []
    for first, group in groupby(shards, key=lambda shard: shard._replace(part=0)):
        parts = [outcomes[shard] for shard in group]
        cases, vertices = sum(part.cases for part in parts), max(part.vertices for part in parts)
        # A check with a fault covers nothing, and neither does a circuit that fails its guard.
        if cases and not any(part.fault for part in parts) and not (unguarded and first.check == "circuit"):
            evidence.append(_evidence(claim, first, cases, vertices, parts[0].drawn))
    if not evidence and not faults:
        raise InputError(f"the claim {claim.id!r} has not been checked: no case meets its premise")
    evidence.sort(key=lambda item: (item.method == "sampled", item.vertices))
    failures = [found for shard in shards if (found := outcomes[shard].counterexample) is not None]
    smallest = min(failures, key=size_of, default=None)
    if smallest is not None and claim.fails_for and not includes(smallest, claim.fails_for):
        faults.append(f"its smallest counterexample is not the recorded one, {dict(claim.fails_for)}")
    return Finding(claim, tuple(evidence), smallest, faults=tuple(dict.fromkeys(faults)))


def _evidence(claim: Claim, shard: Shard, cases: int, vertices: int, drawn: int) -> Evidence:
    if shard.check == "sampled":
        scope = f"only {drawn} drawn at random, from {shard.sizes.start} vertices up"
        return Evidence("sampled", vertices, cases, scope, samples=drawn)
    if shard.check == "circuit":
        graphs = "labeled graphs" if vertices <= LABELED_LIMIT else "graphs up to isomorphism"
        return Evidence("exhaustive", vertices, cases, f"all {graphs}, as a circuit")
    noun = sweep_of(claim, shard).noun
    if claim.over.is_example:
        return Evidence("example", vertices, cases, noun)
    return Evidence("exhaustive", vertices, cases, f"all {noun}")
