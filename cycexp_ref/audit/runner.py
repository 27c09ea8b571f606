"""Runs the shards of an audit, and gathers their outcomes into findings."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from itertools import groupby

from cycexp_ref.audit.checks import Outcome, size_of
from cycexp_ref.audit.findings import Evidence, Finding
from cycexp_ref.audit.shards import DEEP_EXAMPLES, EXAMPLES, Shard, deep_shards, default_shards, run_shard
from cycexp_ref.audit.store import FINGERPRINT, Store
from cycexp_ref.bulk.census import LABELED_LIMIT, UNLABELED_LIMIT
from cycexp_ref.claims.catalog import CLAIMS, select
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
) -> list[Finding]:
    """The default checks, and then the deep ones for the claims that still stand."""
    if vertices is not None and vertices < 2:
        raise InputError(f"a claim needs graphs of at least 2 vertices to speak of, not {vertices}")
    if vertices is not None and vertices > UNLABELED_LIMIT:
        raise TooLargeError(
            f"graphs are exhausted on up to {UNLABELED_LIMIT} vertices, not {vertices}: --prove goes further"
        )
    depth = vertices or (UNLABELED_LIMIT if deep else 0)
    store = Store() if depth >= LABELED_LIMIT else None
    by_id = {claim.id: claim for claim in claims}

    first = [
        s for claim in claims for s in default_shards(claim, vertices, DEEP_EXAMPLES if deep else EXAMPLES)
    ]
    outcomes = _run(first, by_id, store, executor, progress)
    # A sampled counterexample is large, and the deep checks may find a smaller one.
    fallen = {s.claim for s in first if s.check != "sampled" and outcomes[s].counterexample is not None}
    second = [shard for claim in claims if claim.id not in fallen for shard in deep_shards(claim, depth)]
    outcomes |= _run(second, by_id, store, executor, progress)
    return [_finding(claim, [s for s in first + second if s.claim == claim.id], outcomes) for claim in claims]


def _run(
    shards: Sequence[Shard],
    claims: Mapping[str, Claim],
    store: Store | None,
    executor: Executor | None,
    progress: Progress,
) -> dict[Shard, Outcome]:
    # A user's claim can import anything, so no fingerprint covers it and no other process has it.
    own = [shard for shard in shards if shard.claim not in CLAIMS]
    listed = [shard for shard in shards if shard.claim in CLAIMS]
    outcomes = {shard: found for shard in listed if store and (found := store.load(shard))}
    waiting = [shard for shard in listed if shard not in outcomes]
    for shard in own:
        outcomes[shard] = run_shard(shard, claims[shard.claim])
        progress(len(outcomes), len(shards))
    for position, outcome in run_jobs(_run_same_code, [(shard, FINGERPRINT) for shard in waiting], executor):
        outcomes[waiting[position]] = outcome
        if store:
            store.save(waiting[position], outcome)
        progress(len(outcomes), len(shards))
    return outcomes


def _run_same_code(job: tuple[Shard, str]) -> Outcome:
    shard, expected = job
    if expected != FINGERPRINT:
        raise InputError(
            "a worker runs other code than this command: install the same versions of cycexp-ref, "
            "Python, numpy and Hypothesis on each"
        )
    return run_shard(shard)


def _finding(claim: Claim, shards: Sequence[Shard], outcomes: Mapping[Shard, Outcome]) -> Finding:
    evidence = []
    for (check, _), group in groupby(shards, key=lambda shard: (shard.check, shard.size)):
        parts = [outcomes[shard] for shard in group]
        cases, vertices = sum(part.cases for part in parts), max(part.vertices for part in parts)
        if cases:
            method = "sampled" if check == "sampled" else claim.over.method
            evidence.append(Evidence(method, vertices, cases, _scope(claim, check, vertices)))
    if not evidence:
        raise InputError(f"the claim {claim.id!r} has not been checked: no case meets its premise")
    failures = [found for shard in shards if (found := outcomes[shard].counterexample) is not None]
    evidence.sort(key=lambda item: (item.method == "sampled", item.vertices))
    return Finding(claim, tuple(evidence), min(failures, key=size_of, default=None))


def _scope(claim: Claim, check: str, vertices: int) -> str:
    if check == "sampled":
        return "drawn by Hypothesis"
    if check == "circuit":
        graphs = "labeled graphs" if vertices <= LABELED_LIMIT else "graphs up to isomorphism"
        return f"all {graphs}, as a circuit"
    if claim.over.method == "example":
        return claim.over.noun
    return f"all {claim.over.noun if check == 'plain' else claim.over.noun_at_five}"
