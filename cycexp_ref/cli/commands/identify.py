"""cycexp identify."""

from cycexp_ref.bulk.identification import twin
from cycexp_ref.cli.graph_input import (
    FormatOption,
    GraphArgument,
    TransposeOption,
    load_graph,
    named_vertices,
)
from cycexp_ref.cli.options import DoOption, JsonOption, NoObservationOption, RuleOption
from cycexp_ref.cli.output import print_json, progress
from cycexp_ref.spec.vertices import OBSERVATION
from cycexp_ref.views.comparison import identification_text


def command(
    source: GraphArgument,
    rule: RuleOption,
    do: DoOption = None,
    no_observation: NoObservationOption = False,
    format: FormatOption = None,
    transpose: TransposeOption = False,
    as_json: JsonOption = False,
) -> None:
    """Say whether experiments identify a graph; if not, show a twin."""
    graph = load_graph(source, format, transpose)
    experiments = [OBSERVATION] * (not no_observation) + [named_vertices(graph, text) for text in do or []]
    with progress("Seeking a twin"):
        other = twin(graph, experiments, rule=rule)
    if as_json:
        print_json({"identified": other is None, "twin": None if other is None else other.edges})
    else:
        print(identification_text(graph, other, experiments, rule))
