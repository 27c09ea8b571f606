import pytest

from cycexp_ref import read_graph


@pytest.fixture
def read(tmp_path):
    """Saves text or bytes under a name, by default one that gives no hint, and reads the graph."""

    def run(content, name="g", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_graph(path, **options)

    return run
