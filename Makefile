# Each target sets up .venv first. Only Python 3.11+ is needed; test-all also wants Java and Chromium.
PYTHON ?= python3
BIN := .venv/bin
MARKS := slow or not slow

# uv installs in seconds. It ignores pip's own settings, such as a mirror, so pip is the fallback.
install = $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode \
	-c constraints.txt -e '$(1)' || $(BIN)/pip install --quiet -c constraints.txt -e '$(1)'

.PHONY: demo ui test test-all lint bench constraints

demo: .venv/installed
	$(BIN)/withhold demo

ui: .venv/installed
	$(BIN)/withhold ui

test: .venv/installed
	$(BIN)/pytest -n 2 --dist worksteal

test-all: .venv/installed-spark
	$(BIN)/pytest -n 2 --dist loadgroup -m '$(MARKS)'

lint: .venv/installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 2 dbt_project/models measures_sql

bench: .venv/installed
	$(BIN)/python -u -m benchmarks bench

constraints: $(BIN)/uv
	$(BIN)/uv pip compile --quiet --upgrade --universal --python-version 3.11 --all-extras \
		--no-header --no-annotate pyproject.toml -o constraints.txt

.venv/installed: pyproject.toml constraints.txt | $(BIN)/uv
	$(call install,.[dev])
	touch $@

.venv/installed-spark: .venv/installed
	$(call install,.[spark])
	touch $@

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check 'uv>=0.8'
