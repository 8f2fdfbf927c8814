PYTHON ?= python3
BIN := .venv/bin
# How many times their usual examples the properties get in `make soak`.
SCALE ?= 20

# Some tests of each layer, in under a minute on two cores. Most of the others wait for compilers or for timeouts.
QUICK := tests/generate tests/languages tests/project tests/spec/test_files.py \
  tests/adapters/test_templates.py tests/api/test_checking.py tests/compare/test_formats.py tests/compare/test_overview.py \
  tests/guides/test_readme.py tests/report/test_schemas.py tests/rows/test_cases.py \
  tests/semantics/test_forms.py tests/semantics/test_arrays.py::test_nested_expressions_in_their_forms \
  tests/syntax/test_reading.py tests/syntax/test_writing.py tests/syntax/test_own_tables.py \
  tests/vm/test_assembly.py tests/vm/test_machine.py tests/vm/test_table.py

# These mostly wait for timeouts, so they run beside the others, and ahead of them when they need a core.
WAITING := tests/drive/test_patience.py tests/drive/test_broken.py

.PHONY: run quick test busy-tests waiting-tests soak lint compiled

run: .venv/prove.ready
	$(BIN)/intoracle diff c0 virgil
	$(BIN)/intoracle equiv c examples/port/hash.c:mix python examples/port/hashing.py:mix
	@# Findings are what a check is for, so only exit status 2 fails this target.
	$(BIN)/intoracle $(if $(IMPL),check $(IMPL),tour) || test $$? -eq 1

quick: compiled
	$(BIN)/pytest -n auto $(QUICK) $(ARGS)

test: compiled
	$(MAKE) --no-print-directory --jobs 2 --output-sync --keep-going busy-tests waiting-tests

busy-tests:
	nice $(BIN)/pytest -n auto --dist worksteal $(addprefix --ignore ,$(WAITING)) $(ARGS)

waiting-tests:
	$(BIN)/pytest $(WAITING) $(ARGS)

soak: compiled
	INTORACLE_SCALE=$(SCALE) $(BIN)/pytest -n auto --dist worksteal -m 'soak or scaled' $(ARGS)

# The tests start intoracle a thousand times, and Python may have been told to keep no bytecode.
compiled: .venv/test.ready
	$(BIN)/python -m compileall -q oracle

lint: .venv/lint.ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/%.ready: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
