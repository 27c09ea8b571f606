# Each target sets up the environment that it needs.
PYTHON ?= python3
BIN := .venv/bin
# Many tests start a new interpreter, which should not compile the package each time.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: formal docs audit bench mutation test lint

audit: .venv/core
	$(BIN)/cycexp audit

test: lint
	$(BIN)/pytest -q -n auto

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The proofs, and their comparison with the Python. This alone needs Coq.
formal: .venv/dev
	$(BIN)/pytest -q tests/formal

docs: .venv/dev
	$(BIN)/python docs/generate.py

bench: .venv-bench/ready
	.venv-bench/bin/python benchmarks/separation.py

# The peers get an environment of their own, so that they never stand in for a missing dependency.
.venv-bench/ready: pyproject.toml benchmarks/requirements.txt
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install -q -e . -r benchmarks/requirements.txt
	touch $@

# Not part of CI. MODULES="graph bounds" limits it to those modules of the spec.
mutation: .venv-mutation/ready
	PYTHONHASHSEED=0 nice .venv-mutation/bin/python mutation/run.py $(MODULES)

# The project is not installed here, so the tests can import only the mutated copy.
.venv-mutation/ready: mutation/requirements.txt
	$(PYTHON) -m venv .venv-mutation
	.venv-mutation/bin/pip install -q -r mutation/requirements.txt
	touch $@

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/core: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e .
	touch $@

.venv/dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e ".[all,dev]"
	touch $@
