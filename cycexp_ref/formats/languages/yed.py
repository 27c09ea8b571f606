"""What yEd's drawings mean, in GraphML and in GML."""

from collections.abc import Set

from cycexp_ref.formats.draft import Draft, counted
from cycexp_ref.formats.marks import Kind, kind_as_drawn


def kind_of_arrows(source: str, target: str) -> Kind:
    """An edge points as it is drawn, whichever end the line was started from."""
    if "transparent_circle" in (source, target):
        return "circle"
    return kind_as_drawn(at_source=source != "none", at_target=target != "none")


def drop_groups(draft: Draft, groups: Set[str]) -> None:
    """A box around some vertices is not a vertex, unless an edge ends at it."""
    if groups and (boxes := set(groups).difference(*draft.edges, *draft.bidirected)):
        draft.vertices -= boxes
        draft.notes.append(f"skipped {counted(len(boxes), 'group')} drawn around other vertices")
