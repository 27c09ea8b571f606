from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cycexp_ref import (
    DG,
    InputError,
    fast,
    independence_model,
    strategies,
)
from cycexp_ref.spec import separation

rules = st.sampled_from(["d", "sigma"])


@given(strategies.graphs(min_vertices=0, max_vertices=6), rules)
def test_models_equal_the_literal_ones(graph, rule):
    assert independence_model(graph, rule=rule) == separation.independence_model(graph, rule=rule)


@pytest.mark.parametrize("form", [list, tuple, np.array])
def test_a_boolean_mask_is_refused_on_the_fast_path_too(form):
    graph = DG([(2, 1), (1, 3), (0, 3)])
    assert not fast.is_separated(graph, 2, 3, [0], rule="d")
    with pytest.raises(InputError, match="Boolean mask"):
        fast.is_separated(graph, 2, 3, form([True, False, False, False]), rule="d")


def test_the_limit_is_named_at_once():
    with pytest.raises(InputError, match="up to 16 vertices"):
        independence_model(DG(pairwise(range(40))), rule="d")
