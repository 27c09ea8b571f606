"""What an arrow, a word or an attribute says about an edge or a vertex, alike in every format."""

import re
from collections.abc import Mapping, Set
from functools import lru_cache
from typing import Literal, TypeAlias

# An edge with "two heads" is bidirected as well, but people also draw a 2-cycle that way.
Kind: TypeAlias = Literal[
    "forward", "backward", "bidirected", "two heads", "two-way", "undirected", "circle", "other ends"
]
Role: TypeAlias = Literal["latent", "selected"]

_MARKS: dict[Kind, str] = {
    "bidirected": r"<-+>|[↔⟷]|~~|bi[-_ ]?directed([-_ ]?edge)?",
    "two-way": r"<=*>|⇔|bi[-_ ]?directional|\|-+[>|]|<-+\|",
    "undirected": r"--+|—|(un|non)[-_ ]?directed([-_ ]?edge)?",
    "circle": r"[o@]-+[>o@]?|<?-+[o@]",
    "other ends": r"x-+[>x]|<-+[x+]|\+-+>",
    "backward": r"<[-=]+|\|-+|[←⟵]",
}
_HOLDS_MARK = re.compile(
    "(edge|link|interaction|relation)?(type|kind|marks?)|interaction|relation(ship)?|edge|e|op"
)
_HOLDS_HEADS = re.compile("arrows?|dir|direction|orientation")
_HEADS: dict[str, Kind] = {
    **dict.fromkeys(("back", "backward", "from", "first"), "backward"),
    **dict.fromkeys(("tofrom", "fromto"), "two heads"),
    **dict.fromkeys(("both", "mutual"), "two-way"),
}
_END = "(?:endpoint|mark|end)"
# The attribute for each end's mark, with the marks that a directed edge never has there.
_ENDS = {
    re.compile(rf"{_END}1|(?:source|from){_END}|{_END}(?:source|from)"): (
        "arrow",
        "arrowhead",
        "head",
        "circle",
    ),
    re.compile(rf"{_END}2|(?:target|to){_END}|{_END}(?:target|to)"): ("tail", "circle"),
}
_FLAGS: dict[tuple[str, bool | None], Kind] = {
    ("directed", False): "undirected",
    ("undirected", True): "undirected",
    ("bidirected", True): "bidirected",
    ("bidirectional", True): "two-way",
}
# Earlier kinds win: an edge that is bidirected is often marked as not directed, too.
_RANKED: tuple[Kind, ...] = (
    "bidirected",
    "circle",
    "other ends",
    "two-way",
    "undirected",
    "two heads",
    "backward",
)


def key(name: str) -> str:
    """The name of a column or an attribute, without case or punctuation."""
    return re.sub(r"[\W_]+", "", name.lower())


@lru_cache(maxsize=1024)
def kind_of_mark(mark: str) -> Kind:
    """
    >>> [kind_of_mark(mark) for mark in ("<->", "---", "o->", "<-", "-->", "activates")]
    ['bidirected', 'undirected', 'circle', 'backward', 'forward', 'forward']
    """
    return next((kind for kind, form in _MARKS.items() if re.fullmatch(form, mark, re.I)), "forward")


def kind_as_drawn(*, at_source: bool, at_target: bool) -> Kind:
    """The kind of a line with an arrowhead at these ends."""
    if at_source:
        return "two heads" if at_target else "backward"
    return "forward" if at_target else "undirected"


def kind_in(attributes: Mapping[str, object], otherwise: Kind = "forward") -> Kind:
    """The kind of an edge with these attributes, where the format itself says `otherwise`.

    >>> kind_in({"Edge Type": "bidirected"}), kind_in({"directed": False}), kind_in({"sign": "--"})
    ('bidirected', 'undirected', 'forward')
    """
    kinds = {kind_under(n, str(v)) for n, v in attributes.items() if isinstance(v, str | int)} | {otherwise}
    return strongest(kinds)


def strongest(kinds: Set[Kind]) -> Kind:
    return next((kind for kind in _RANKED if kind in kinds), "forward")


@lru_cache(maxsize=4096)
def kind_under(name: str, value: str) -> Kind:
    """What one attribute says."""
    name, kind = key(name), kind_of_mark(value.strip())
    if flagged := _FLAGS.get((name.removeprefix("is"), _truth(value))):
        return flagged
    if any(end.fullmatch(name) and key(value) in marks for end, marks in _ENDS.items()):
        return "other ends"
    if _HOLDS_HEADS.fullmatch(name):
        return _HEADS.get(key(value), kind)
    if name == "type" and key(value) == "mutual":
        return "two-way"
    # Under any other name, dashes could be a sign or a gap.
    telling = (
        kind != "backward" and value.strip("-— ") and name not in ("source", "target", "from", "to", "id")
    )
    return kind if telling or _HOLDS_MARK.fullmatch(name) else "forward"


def role_in(attributes: Mapping[str, object]) -> Role | None:
    """Whether these attributes make a vertex latent, or one that the sample is selected on.

    Cytoscape's `selected` is only what was last clicked, so it does not count.
    """
    roles = (_role_under(n, str(v)) for n, v in attributes.items() if isinstance(v, str | int))
    return next(filter(None, roles), None)


@lru_cache(maxsize=4096)
def _role_under(name: str, value: str) -> Role | None:
    name = key(name).removeprefix("is")
    if (name, key(value)) == ("label", "unobservedconfounders"):
        return "latent"  # DoWhy's own name for it.
    if name in ("type", "nodetype", "kind", "role", "status"):
        name, value = key(value), "true"
    if (name, _truth(value)) in (("latent", True), ("unobserved", True), ("observed", False)):
        return "latent"
    return "selected" if name == "selection" and _truth(value) else None


def telling(attributes: Mapping[str, str]) -> dict[str, str]:
    """The attributes that bear on a kind or a role. Only such defaults are copied to each edge or vertex."""
    return {n: v for n, v in attributes.items() if kind_under(n, v) != "forward" or _role_under(n, v)}


def _truth(value: str) -> bool | None:
    word = value.strip().lower().removesuffix(".0")
    return True if word in ("true", "t", "yes", "1") else False if word in ("false", "f", "no", "0") else None


def not_directed(what: str, kind: str) -> str:
    """Why an edge or a graph that is undirected, partly oriented or the like is refused."""
    words = {
        "circle": "partly oriented (a circle mark)",
        "two-way": "two-way, which has two meanings",
        "other ends": "marked with other ends than a tail and an arrow",
    }
    return (
        f"{what} is {words.get(kind, kind)}, but the paper assumes a directed graph with no hidden "
        "confounders. If two vertices cause each other, give both edges; a hidden common cause is <->"
    )
