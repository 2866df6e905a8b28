PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest -q -n 2 --dist worksteal
# An earlier demo is never overwritten.
DEMO ?= $(if $(wildcard demo),demo-$(shell date +%Y%m%d-%H%M%S),demo)

.PHONY: bench demo test test-slow test-team lint docs install install-team

demo: install
	$(BIN)/semsettle demo "$(DEMO)"

test: install
	$(PYTEST) -m "not slow"

test-slow: install
	$(PYTEST) -m slow

test-team: install-team
	$(BIN)/pytest -q tests/team

bench: install
	$(BIN)/python -m benchmarks $(BENCH)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/sqlfluff lint dbt_project/models dbt_project/tests

docs: install
	$(BIN)/python -m assets.runner.generated
	$(BIN)/python docs/make_reference.py docs

install: .venv/installed

install-team: .venv/installed-team

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

.venv/installed-team: .venv/installed
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev,team]'
	touch $@
