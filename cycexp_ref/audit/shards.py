"""An audit cut into shards: pieces that name their work, so that any process can do one."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from cycexp_ref.audit.checks import Outcome, evaluate_circuit, exhaust, sample
from cycexp_ref.audit.guards import guard
from cycexp_ref.bulk.census import LABELED_LIMIT, UNLABELED_LIMIT
from cycexp_ref.claims.cases import FaultError
from cycexp_ref.claims.catalog import CLAIMS, is_listed
from cycexp_ref.claims.domains import Sweep
from cycexp_ref.claims.model import Claim

# Each keeps a shard to some seconds: members that a predicate sees one by one, and parts of a circuit's run.
MEMBERS_PER_SHARD = 8192
CIRCUIT_PARTS = {5: 2, 6: 6}

EXAMPLES = 24
MORE_EXAMPLES = 100


class Shard(NamedTuple):
    """Part `part` of `parts` of one check, on these numbers of vertices."""

    claim: str
    check: Literal["guard", "sweep", "circuit", "sampled"]
    sizes: range
    # For a sweep, its position among the domain's. For samples, about how many.
    detail: int = 0
    part: int = 0
    parts: int = 1


def shards_of(claim: Claim, *, deep: bool = False, vertices: int | None = None) -> list[Shard]:
    """The guards, the sweeps, the circuit, and samples of every size from there to the domain's largest."""
    stands = claim.recorded == "holds"
    # A known counterexample is small, and must not be missed because of a cap.
    cap = vertices if stands and claim.over.of_graphs else None
    depth = (vertices or (UNLABELED_LIMIT if deep else 0)) if stands else 0
    sweeps = list(_sweep_shards(claim, cap, depth))
    shards = [Shard(claim.id, "guard", range(0)), *sweeps]
    if claim.circuit and stands:
        for n in range(LABELED_LIMIT, (depth or LABELED_LIMIT) + 1):
            parts = CIRCUIT_PARTS[n]
            shards += [Shard(claim.id, "circuit", range(n, n + 1), 0, part, parts) for part in range(parts)]
    beyond = range(max((shard.sizes.stop for shard in sweeps), default=1), claim.over.largest + 1)
    if beyond and stands:
        examples = EXAMPLES if is_listed(claim) and not deep else MORE_EXAMPLES
        shards.append(Shard(claim.id, "sampled", beyond, examples))
    return shards


def _sweep_shards(claim: Claim, cap: int | None, depth: int) -> Iterator[Shard]:
    default = claim.over.default
    for position, sweep in enumerate((*default, *claim.over.deep)):
        last = (cap or sweep.sizes[-1]) if position < len(default) else depth
        if sizes := range(sweep.sizes.start, min(sweep.sizes.stop, last + 1)):
            # A sweep that starts past the small sizes is long.
            parts = max(8, len(sweep.keys(sizes[-1])) // MEMBERS_PER_SHARD) if position else 1
            yield from (Shard(claim.id, "sweep", sizes, position, part, parts) for part in range(parts))


def sweep_of(claim: Claim, shard: Shard) -> Sweep:
    return (*claim.over.default, *claim.over.deep)[shard.detail]


def run_shard(shard: Shard, claim: Claim | None = None) -> Outcome:
    """Do one shard. A claim that is not in the catalog has to be passed."""
    claim = claim or CLAIMS[shard.claim]
    try:
        match shard.check:
            case "guard":
                guard(claim)
                return Outcome(0, 0)
            case "sweep":
                return exhaust(claim, sweep_of(claim, shard), shard.sizes, shard.part, shard.parts)
            case "circuit":
                return evaluate_circuit(claim, shard.sizes[-1], shard.part, shard.parts)
            case "sampled":
                return sample(claim, shard.sizes, shard.detail)
    except FaultError as fault:
        return Outcome(0, 0, fault=str(fault))
