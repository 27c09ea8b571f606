from threading import Thread

import pytest

from cycexp_ref.explorer.server import Server
from cycexp_ref.explorer.state import State


@pytest.fixture
def server():
    with Server(State(), 0) as serving:
        Thread(target=serving.serve_forever, args=[0.01], daemon=True).start()
        yield serving
        serving.shutdown()
