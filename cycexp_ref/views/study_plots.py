"""A simulation's results as the paper plots them: a panel for each measure, and a row for each method."""

import io
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING

from cycexp_ref.runtime.atomic import check_writable, write_atomically
from cycexp_ref.runtime.extras import require
from cycexp_ref.samples.intervals import Estimate
from cycexp_ref.samples.study import Grid, Point, Study
from cycexp_ref.spec.errors import InputError
from cycexp_ref.views.study import MEASURES, caption

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# The first of these that varies runs along the horizontal axis.
_SYMBOLS = {"n": "n", "p": "p", "block": "b", "samples": "samples"}
# Leaving out the date makes the file the same on every run.
_METADATA: dict[str, dict[str, None]] = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def check_plot(path: Path) -> None:
    """Refuse a plot that cannot be written, before the study runs."""
    require("draw", "--plot")
    if path.suffix.lower() not in _METADATA:
        raise InputError(f"cannot plot to {path}: the name must end in .png, .svg or .pdf")
    check_writable(path)


def save_plot(path: Path, figure: "Figure") -> None:
    from matplotlib import rc_context

    suffix, content = path.suffix.lower(), io.BytesIO()
    with rc_context({"svg.hashsalt": "cycexp"}):
        figure.savefig(content, format=suffix[1:], dpi=110, metadata=_METADATA[suffix])
    write_atomically(path, content.getvalue())


def study_figure(grid: Grid, study: Study, points: Sequence[Point]) -> "Figure":
    from matplotlib.figure import Figure

    values = {name: list(dict.fromkeys(getattr(grid, name))) for name in _SYMBOLS}
    shares = ["n" if share == 1 else f"{share:g}n" for share in grid.shares]
    values["block"] = values["block"] or shares
    varied = [name for name in _SYMBOLS if len(values[name]) > 1] or ["n"]
    along, *apart = varied
    rows: dict[str, dict[str, list[Point]]] = {}
    for point in sorted(points, key=lambda point: point.setting[1:]):
        shown = point.setting._asdict()
        if not grid.block:
            shown["block"] = shares[list(grid.blocks(point.setting.n)).index(point.setting.block)]
        label = ", ".join(_value_text(name, shown[name]) for name in apart)
        rows.setdefault(point.setting.method, {}).setdefault(label, []).append(point)

    figure = Figure(figsize=(15, 0.9 + 2.9 * len(rows)), layout="constrained")
    panels = figure.subplots(len(rows), len(MEASURES), squeeze=False, sharey="col")
    for row, (method, curves) in zip(panels, rows.items(), strict=True):
        for panel, measure in zip(row, MEASURES, strict=True):
            _draw(panel, curves, along, measure)
            panel.set(title=f"{method}: {MEASURES[measure]}", xlabel=_SYMBOLS[along])
    for panel in panels[0, :-1]:
        panel.set_ylim(bottom=0)
    if apart:
        figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    defaults = {"p": "p = log(n)/n", "samples": "samples = 200n"}
    fixed = [
        _value_text(name, values[name][0]) if values[name] else defaults[name]
        for name in _SYMBOLS
        if name not in varied
    ]
    figure.suptitle(". ".join(filter(None, [", ".join(fixed), caption(study)])))
    return figure


def _draw(panel: "Axes", curves: dict[str, list[Point]], along: str, measure: str) -> None:
    for (label, curve), marker in zip(curves.items(), cycle("os^Dv"), strict=False):
        x = [getattr(point.setting, along) for point in curve]
        estimates: list[Estimate] = [getattr(point, measure) for point in curve]
        means, margins = [e.mean for e in estimates], [e.margin or 0 for e in estimates]
        panel.errorbar(x, means, margins, label=label, marker=marker, markersize=4, capsize=3, linewidth=1.3)
        if len(x) <= 8:
            panel.set_xticks(x)
    panel.tick_params(labelleft=True)
    panel.grid(alpha=0.3)


def _value_text(name: str, value: float | str) -> str:
    return f"{_SYMBOLS[name]} = {value if isinstance(value, str) else format(value, ',')}"
