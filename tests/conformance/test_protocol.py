"""The examples in another language, and the schema of what they exchange."""

import json
import shutil
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest

from cycexp_ref.conformance import assert_conforms
from cycexp_ref.conformance.tasks import TASKS, task_named

EXAMPLES = Path(__file__).parents[2] / "examples"
SCHEMA = json.loads((files("cycexp_ref.conformance") / "protocol.schema.json").read_text())

needs_node = pytest.mark.skipif(not shutil.which("node"), reason="Node.js is not installed")


def validator(direction):
    return jsonschema.Draft202012Validator({"$ref": f"#/$defs/{direction}", "$defs": SCHEMA["$defs"]})


@needs_node
# The learner colors greedily, which earns a note.
@pytest.mark.filterwarnings("ignore:PASSED. learner")
@pytest.mark.parametrize(("task", "most"), [("separation", None), ("mixed-separation", 5), ("learner", 4)])
def test_the_javascript_examples_conform(task, most):
    command = f"node '{EXAMPLES / task.removeprefix('mixed-')}.js'"
    assert_conforms(task, command=command, rule="sigma", effort="quick", max_vertices=most, timeout=60)


@needs_node
def test_a_conversation_follows_the_schema(tmp_path):
    command = f"tee {tmp_path}/to | node '{EXAMPLES}/learner.js' | tee {tmp_path}/from"
    case = {"n": 3, "edges": [[0, 1], [1, 2], [2, 1]]}
    assert_conforms("learner", command=command, rule="d", case=case, timeout=60)
    for side in ("to", "from"):
        lines = (tmp_path / side).read_text().splitlines()
        assert len(lines) > 5
        for line in lines:
            validator(f"{side}_implementation").validate(json.loads(line))


def test_every_tasks_request_follows_the_schema():
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    assert SCHEMA["$defs"]["task"]["enum"] == list(TASKS)
    for name in TASKS:
        task = task_named(name, "sigma")
        request = {"id": 1, **task.request(list(task.hard_cases())[-1].case)}
        validator("to_implementation").validate(json.loads(json.dumps(request)))


@pytest.mark.parametrize(
    "reply", [{"id": 1}, {"id": 1, "answer": 1}, {"protocol": 2}, {"id": 1, "ask": "graph"}]
)
def test_the_schema_rejects(reply):
    assert not validator("from_implementation").is_valid(reply)
