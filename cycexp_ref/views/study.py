"""A simulation's results as a table, JSON and CSV."""

import csv
import io
from collections.abc import Sequence
from statistics import fmean

from cycexp_ref.samples.intervals import Estimate
from cycexp_ref.samples.study import Outcome, Point, Study
from cycexp_ref.views.terminal import counted

MEASURES = {
    "experiments": "experiments",
    "largest": "largest",
    "total_targets": "targets",
    "shd_per_vertex": "SHD/n",
    "f1": "F1",
}


def study_text(study: Study, points: Sequence[Point]) -> str:
    rows = [["method", "n", "b", "p", "samples", "level", *MEASURES.values()]]
    for (method, n, block, p, samples), level, experiments, shd, f1, largest, targets in points:
        setting = [method, str(n), str(block), f"{p:.3g}", f"{samples:,}", f"{level:.2g}"]
        sizes = [_estimate_text(experiments, 1), f"{largest.mean:.1f}", f"{targets.mean:,.1f}"]
        rows.append([*setting, *sizes, _estimate_text(shd, 3), _estimate_text(f1, 3)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join([*("  ".join(map(str.rjust, row, widths)) for row in rows), caption(study)])


def caption(study: Study) -> str:
    intervals = ", with 90% confidence intervals" if study.runs > 1 else ""
    return f"Means over {counted(study.runs, 'run')} from seed {study.seed}{intervals}."


def study_json(study: Study, points: Sequence[Point]) -> dict[str, object]:
    """The means at the top are over all the points."""
    means = {measure: fmean(getattr(point, measure).mean for point in points) for measure in MEASURES}
    return {"version": 1, **means, "points": [_record(study, point) for point in points]}


def study_csv(study: Study, points: Sequence[Point]) -> str:
    records = [{"version": 1, **_record(study, point)} for point in points]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(records[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    return text.getvalue()


def _record(study: Study, point: Point) -> dict[str, object]:
    record = {**point.setting._asdict(), "level": point.level, "runs": study.runs, "seed": study.seed}
    for measure in Outcome._fields:
        estimate: Estimate = getattr(point, measure)
        low, high = estimate.interval or (None, None)
        record |= {measure: estimate.mean, f"{measure}_low": low, f"{measure}_high": high}
    return record


def _estimate_text(estimate: Estimate, digits: int) -> str:
    return " ± ".join(f"{value:.{digits}f}" for value in estimate if value is not None)
