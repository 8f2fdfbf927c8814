PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint

run: .venv/run.ready
	$(BIN)/intoracle diff c0 virgil
	@# Findings are what a check is for, so only exit status 2 fails this target.
	$(BIN)/intoracle check $(IMPL) || test $$? -eq 1

test: .venv/test.ready
	$(BIN)/pytest -n auto $(ARGS)

lint: .venv/lint.ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/run.ready: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/%.ready: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
