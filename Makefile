PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint verify bench

run: .venv/has-app
	$(BIN)/pivotlab demo

test: .venv/has-test
	$(BIN)/pytest -n auto --dist worksteal

lint: .venv/has-test .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

verify: .venv/has-app
	$(BIN)/pivotlab verify --seeds 200

bench: .venv/has-test .venv/has-nbgrader
	$(BIN)/python -m benchmarks

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "PivotLab needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/has-app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

# One target for each extra: .venv/has-test, .venv/has-lint, .venv/has-nbgrader.
.venv/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	@touch $@
