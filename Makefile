PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: run test install up lint format soak bench validation constraints

run: $(INSTALLED)  ## Start the platform, send it the example plant, write the report, and stop
	@$(BIN)/python examples/through_the_platform.py

test: $(INSTALLED)  ## Every test, those on the real broker and database included
	$(BIN)/python -m tests.warm_up
	$(BIN)/pytest -q -n 2 --dist loadgroup -m "not soak"

install: $(INSTALLED)  ## Create .venv

$(INSTALLED): pyproject.toml constraints.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@

up: $(INSTALLED)  ## The platform at http://127.0.0.1:8000, until Ctrl-C
	$(BIN)/unifilar up

lint: $(INSTALLED)  ## Formatting, ruff, strict mypy and the import rules
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: $(INSTALLED)
	$(BIN)/ruff check --fix-only --quiet .
	$(BIN)/ruff format .

soak: $(INSTALLED)  ## Kill every process with hundreds of studies in flight; fuzz the API at length
	$(BIN)/pytest -q -s -m soak
	UNIFILAR_FUZZ_EXAMPLES=200 $(BIN)/pytest -q --timeout 1800 tests/platform/test_openapi.py

bench: $(INSTALLED)  ## Speed beside peers; ONLY="grounding load" runs some
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[bench]"
	$(BIN)/python -m benchmarks $(ONLY)

validation: $(INSTALLED)  ## Write docs/validation.md from the reference tests
	$(BIN)/python -m tests.validation_page

constraints:  ## Pin every dependency anew; needs uv
	uv pip compile --quiet --universal --all-extras --python-version 3.11 --no-header --no-annotate \
		pyproject.toml -o constraints.txt
