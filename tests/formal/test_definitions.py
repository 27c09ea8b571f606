"""The Coq definitions, extracted to OCaml, give the spec's answers."""

import pytest

from tests.formal.definitions import COMPARISONS, disagreement
from tests.formal.extraction import COMPARED


def test_both_sides_have_the_same_functions():
    assert sorted(COMPARISONS) == sorted(COMPARED)


@pytest.mark.parametrize("name", COMPARISONS)
def test_coq_agrees_with_the_spec(program, name):
    assert disagreement(program, name) is None
