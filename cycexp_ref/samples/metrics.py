"""How close a learned graph is to the true one (section 7.5). A reversed edge is two errors."""

from dataclasses import dataclass

from cycexp_ref.spec.graph import DG


@dataclass(frozen=True)
class Accuracy:
    """Counts of edges. Where a ratio would be 0/0 nothing can have gone wrong, so it is 1."""

    true_positives: int
    false_positives: int
    false_negatives: int

    @property
    def shd(self) -> int:
        """The structural Hamming distance."""
        return self.false_positives + self.false_negatives

    @property
    def precision(self) -> float:
        return _share(self.true_positives, self.false_positives)

    @property
    def recall(self) -> float:
        return _share(self.true_positives, self.false_negatives)

    @property
    def f1(self) -> float:
        """The harmonic mean of precision and recall, in a form that is 0 when both are."""
        return _share(2 * self.true_positives, self.shd)


def accuracy(truth: DG, learned: DG) -> Accuracy:
    found = len(truth.edges & learned.edges)
    return Accuracy(found, len(learned.edges) - found, len(truth.edges) - found)


def _share(right: int, wrong: int) -> float:
    return right / (right + wrong) if wrong else 1.0
