PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
INSTALLED := $(VENV)/.installed
READY := $(VENV)/.built

.PHONY: bench core example play test test-install test-lowest test-shipping lint

example: $(READY)
	$(BIN)/killa run examples/duel.kia

play: $(READY)
	$(BIN)/killa play examples/tetris

core: $(READY)

test: $(READY)
	$(BIN)/pytest -q -n auto

test-shipping: $(READY)
	$(BIN)/pytest -q -n auto -m freezes -o faulthandler_timeout=1000 tests/killa/tools

# A short run, through each dependency at the lowest version that pyproject.toml admits.
LOWEST := .venv-lowest
LOWEST_TESTS := tests/hosts tests/snapshots tests/examples tests/stdlib/game tests/killa/cli \
	tests/killa/tools tests/killa/test_highlighting.py tests/stdlib/kia/test_coroutine.py

test-lowest:
	test -x $(LOWEST)/bin/python || $(PYTHON) -m venv $(LOWEST)
	$(LOWEST)/bin/python .ci/lowest.py >$(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install --quiet --requirement $(LOWEST)/pins.txt --editable . \
		hypothesis pytest pytest-xdist
	$(LOWEST)/bin/pytest -q -n auto --ignore tests/killa/cli/test_stubs.py $(LOWEST_TESTS)

# Where to install from: wheel, sdist or git.
FROM ?= wheel

test-install: $(READY)
	$(BIN)/python .ci/try_install.py $(FROM)

# A suite is a folder with a `run` program, which fails if a figure misses its target.
# OUTSIDE names a checkout of Are We Fast Yet, which then runs in their place.
SUITES ?= $(if $(OUTSIDE),,benchmarks $(patsubst %/run,%,$(wildcard benchmarks/*/run)))

bench: $(READY)
	@unset PYTHONDONTWRITEBYTECODE; status=0; for suite in $(SUITES); do \
		echo "== $$suite"; \
		PATH="$(BIN):$$PATH" PYTHONPATH="$(CURDIR)/benchmarks" $(BIN)/python $$suite/run || status=1; \
	done; \
	[ -z "$(OUTSIDE)" ] || $(BIN)/python benchmarks/outside.py "$(OUTSIDE)" || status=1; \
	exit $$status

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/killa fmt --check examples killa/tools/new_game
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

# Without a compiler this warns and succeeds.
$(READY): $(INSTALLED) setup.py $(wildcard core/*.[ch] core/*/*.[ch])
	$(BIN)/python setup.py --quiet build_ext --inplace >/dev/null
	touch $@

$(INSTALLED): pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
