"""These tests need Coq. Without it they fail with the install line, since a skip would look like a pass."""

import pytest

from cycexp_ref.audit.formal import require_coq
from tests.formal.extraction import Program
from tests.formal.premises import TIES


@pytest.fixture(autouse=True, scope="session")
def coq(private_cache):
    require_coq()


@pytest.fixture(scope="session")
def program(tmp_path_factory):
    return Program(tmp_path_factory.mktemp("extracted"), [*TIES, "hidden_common_parent"])
