FITS := -c 'import sys; sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, 13))'
PYTHON ?= $(shell for name in python3 python3.13 python3.12 python3.11 python; do \
	$$name $(FITS) 2>/dev/null && echo $$name && break; done)
BIN := .venv/bin
UV := $(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python

.PHONY: setup run test test-fast lint docs dagster benchmark pins

setup: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	@$(BIN)/python $(FITS) 2>/dev/null || $(or $(PYTHON),false) $(FITS) || { \
		echo "Install Python 3.11, 3.12 or 3.13, or name one: make PYTHON=/path/to/python3.13" >&2; exit 1; }
	@$(BIN)/python $(FITS) 2>/dev/null || $(PYTHON) -m venv --clear .venv
	test -x $(BIN)/uv || $(BIN)/python -m pip install --quiet --constraint constraints.txt uv
	$(UV) --constraint constraints.txt --editable '.[dev,ui]'
	$(UV) --target .venv/duckdb-1.4 'duckdb==1.4.*'
	$(BIN)/python -m compileall -q pipeline
	touch $@

run: setup
	$(BIN)/obce demo

# A third process keeps two cores busy while others wait for a shared build. The tests start Python about a hundred
# times, and where it may not write bytecode, each would compile what has been edited.
test: setup
	$(BIN)/python -m compileall -q pipeline
	$(BIN)/pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder

test-fast: setup
	$(BIN)/pytest --numprocesses 2 -m "not builds"

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/sqlfluff lint dbt_project/models dbt_project/tests
	$(BIN)/sqlfluff lint --templater placeholder sql

docs: setup
	$(BIN)/python -m tools.generated

dagster: export DAGSTER_HOME ?= $(abspath $(or $(OBCE_DATA_DIR),data))/dagster
dagster: setup
	$(BIN)/obce dagster-home
	$(BIN)/dagster dev

benchmark: setup
	$(BIN)/python -m tools.benchmark $(ARGS)

pins: setup
	$(BIN)/uv pip compile --quiet --universal --no-header --no-annotate --all-extras --python-version 3.11 \
		--upgrade pyproject.toml --output-file constraints.txt
