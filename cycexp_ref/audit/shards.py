"""An audit cut into shards: pieces that name their work, so that any process can do one."""

from typing import Literal, NamedTuple

from cycexp_ref.audit.checks import Outcome, evaluate_circuit, exhaust, sample
from cycexp_ref.bulk.census import LABELED_LIMIT, UNLABELED_LIMIT
from cycexp_ref.claims.catalog import CLAIMS
from cycexp_ref.claims.circuits import NEEDS_LABELS
from cycexp_ref.claims.model import Claim

# Each keeps a shard to some seconds: graphs that a predicate sees one by one, and parts of a circuit's run.
GRAPHS_PER_SHARD = 8192
CIRCUIT_PARTS = {5: 2, 6: 6}

EXAMPLES = 30
DEEP_EXAMPLES = 100


class Shard(NamedTuple):
    """Part `part` of `parts` of one check. `size` is the largest n, or Hypothesis's number of examples."""

    claim: str
    check: Literal["plain", "plain at five", "circuit", "sampled"]
    size: int
    part: int = 0
    parts: int = 1


def default_shards(claim: Claim, vertices: int | None, examples: int) -> list[Shard]:
    """The small sizes one by one, the circuit on 5 vertices, and samples. `vertices` caps the graphs."""
    domain = claim.over
    top = domain.sizes[-1]
    # A known counterexample is small, and must not be missed because of a cap.
    if vertices is not None and domain.noun_at_five and claim.recorded == "holds":
        top = min(top, vertices)
    shards = [Shard(claim.id, "plain", top)]
    if claim.circuit and claim.circuit not in NEEDS_LABELS and (vertices or LABELED_LIMIT) >= LABELED_LIMIT:
        shards += _circuit_shards(claim, LABELED_LIMIT)
    if domain.larger is not None and claim.recorded == "holds":
        shards.append(Shard(claim.id, "sampled", examples))
    return shards


def deep_shards(claim: Claim, vertices: int) -> list[Shard]:
    """What a deep audit adds: every claim about graphs on 5 vertices, and the circuits on 6."""
    if vertices < LABELED_LIMIT or not claim.over.noun_at_five:
        return []
    if claim.circuit in NEEDS_LABELS:
        return _circuit_shards(claim, LABELED_LIMIT)
    if claim.circuit:
        return _circuit_shards(claim, UNLABELED_LIMIT) if vertices >= UNLABELED_LIMIT else []
    parts = max(8, len(claim.over.keys(LABELED_LIMIT)) // GRAPHS_PER_SHARD)
    return [Shard(claim.id, "plain at five", LABELED_LIMIT, part, parts) for part in range(parts)]


def run_shard(shard: Shard, claim: Claim | None = None) -> Outcome:
    """Do one shard. A claim that is not in the catalog has to be passed."""
    claim = claim or CLAIMS[shard.claim]
    match shard.check:
        case "plain":
            return exhaust(claim, range(claim.over.sizes.start, shard.size + 1))
        case "plain at five":
            return exhaust(claim, [shard.size], shard.part, shard.parts)
        case "circuit":
            return evaluate_circuit(claim, shard.size, shard.part, shard.parts)
        case "sampled":
            return sample(claim, shard.size)


def _circuit_shards(claim: Claim, n: int) -> list[Shard]:
    return [Shard(claim.id, "circuit", n, part, CIRCUIT_PARTS[n]) for part in range(CIRCUIT_PARTS[n])]
