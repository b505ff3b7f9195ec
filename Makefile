PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
BUILD := build
SPHINX := -c conf -W -n
# Sphinx warns only of pages that it reads, so after a warning it must read them all again.
FORGET = { rm -rf $(BUILD)/doctrees; exit 1; }
# Expanded only when used, by which time the environment exists.
OLDER_RELEASES = $(shell $(BIN)/python -c 'import paramdoc; print(*paramdoc.load("catalogue.yaml").releases[:-1])' 2>/dev/null)
# The older release whose library still starts. Other editions' examples run with the newest.
OLDER_GUROBI := 13.0
OLDER_LIBRARY := .venv/gurobi-$(OLDER_GUROBI)

.DEFAULT_GOAL := help
.PHONY: help html serve test pytest doctest verify examples lint bench clean

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "  make %-8s %s\n", $$1, $$2 }' Makefile

html: $(READY) ## Build the site, in every edition, into build/html
	$(BIN)/sphinx-build $(SPHINX) -q -d $(BUILD)/doctrees/newest source $(BUILD)/html || $(FORGET)
	@for release in $(OLDER_RELEASES); do \
	  echo "Building the $$release edition"; \
	  $(BIN)/sphinx-build $(SPHINX) -q -d $(BUILD)/doctrees/$$release -D paramdoc_releases.gurobi=$$release \
	    source $(BUILD)/html/$$release || $(FORGET); \
	done
	@echo "Open file://$(abspath $(BUILD))/html/index.html"

serve: html ## Serve the site, and rebuild and reload its newest edition on each change
	$(BIN)/sphinx-autobuild -c conf -n -d $(BUILD)/doctrees/newest --watch catalogue.yaml --watch conf \
	  --re-ignore __pycache__ source $(BUILD)/html

test: pytest doctest verify ## Run pytest, doctest and verify

pytest: $(READY) ## Run the package's tests
	$(BIN)/pytest -n auto

doctest: $(READY) $(OLDER_LIBRARY) ## Run each edition's Python examples against gurobipy
	$(BIN)/sphinx-build $(SPHINX) -q -b doctest source $(BUILD)/doctest/newest
	@for release in $(OLDER_RELEASES); do \
	  PYTHONPATH=$(CURDIR)/.venv/gurobi-$$release $(BIN)/sphinx-build $(SPHINX) -q -b doctest \
	    -D paramdoc_releases.gurobi=$$release source $(BUILD)/doctest/$$release || exit 1; \
	done
	@grep -E '^ +[0-9]+ (tests?$$|failures? in tests)' $(BUILD)/doctest/*/output.txt

verify: $(READY) $(OLDER_LIBRARY) ## Compare the catalogue with gurobipy, in each release that runs
	$(BIN)/paramdoc verify catalogue.yaml gurobi
	PYTHONPATH=$(OLDER_LIBRARY) $(BIN)/paramdoc verify catalogue.yaml gurobi --release $(OLDER_GUROBI)

examples: $(READY) ## Run GLPK's examples in five languages, and build its site (SKIP="java dotnet" leaves some out)
	$(BIN)/paramdoc build examples/glpk/catalogue.yaml --doctest -o $(BUILD)/glpk $(SKIP:%=--skip-language %)
	PYTHONPATH=examples/glpk $(BIN)/paramdoc verify examples/glpk/catalogue.yaml simplex:facts

lint: $(READY) ## Run ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(READY) ## Time a 3,000-parameter build against the alternatives (about ten minutes)
	$(BIN)/pip install -q -e '.[bench]'
	$(BIN)/python tests/benchmarks/run.py

clean: ## Delete build/
	rm -rf $(BUILD)

$(READY): pyproject.toml requirements.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -r requirements.txt
	@touch $@

.venv/gurobi-%: | $(READY)
	$(BIN)/pip install -q --target $@ 'gurobipy==$*.*'
