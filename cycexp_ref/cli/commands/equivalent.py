"""cycexp equivalent."""

from cycexp_ref.cli.graph_input import (
    FormatOption,
    GraphArgument,
    TransposeOption,
    load_graph,
    named_vertices,
)
from cycexp_ref.cli.options import DoOption, JsonOption, NoObservationOption, RuleOption
from cycexp_ref.cli.output import print_json, progress
from cycexp_ref.fast.equivalence import difference
from cycexp_ref.spec.vertices import OBSERVATION
from cycexp_ref.views.comparison import equivalence_text


def command(
    first: GraphArgument,
    second: GraphArgument,
    rule: RuleOption,
    do: DoOption = None,
    no_observation: NoObservationOption = False,
    format: FormatOption = None,
    transpose: TransposeOption = False,
    as_json: JsonOption = False,
) -> None:
    """Compare two graphs; if they differ, show on which separation."""
    graph, other = load_graph(first, format, transpose), load_graph(second, format, transpose)
    experiments = [OBSERVATION] * (not no_observation) + [named_vertices(graph, text) for text in do or []]
    with progress("Comparing"):
        witness = difference(graph, other, rule=rule, experiments=experiments)
    if as_json:
        print_json({"equivalent": witness is None, "witness": witness and witness._asdict()})
    else:
        print(equivalence_text(witness, experiments, rule))
