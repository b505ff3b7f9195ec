PYTHON ?= python3
BIN := .venv/bin
# Says that the site's needs are installed. Each extra of pyproject.toml has such a file of its own.
READY := .venv/.ready
with = $(READY:%=%-$(1))
BUILD := build
# The site's public address, for canonical links and the sitemap.
BASE_URL :=
SPHINX := -c conf -W -n
# Sphinx warns only of pages that it reads, so after a warning it must read them all again.
FORGET = { rm -rf $(BUILD)/doctrees; exit 1; }
# Expanded only when used, by which time the environment exists.
OLDER_RELEASES = $(shell $(BIN)/python -c 'import paramdoc; print(*paramdoc.load("catalogue.yaml").releases[:-1])' 2>/dev/null)
# The older release whose library still starts. Other editions' examples run with the newest.
OLDER_GUROBI := 13.0
OLDER_LIBRARY := .venv/gurobi-$(OLDER_GUROBI)
HTML = $(BIN)/sphinx-build $(SPHINX) -q $(if $(BASE_URL),-D html_baseurl='$(BASE_URL)')
BUILT_EDITIONS = $(patsubst $(BUILD)/html/%/.paramdoc,%,$(wildcard $(BUILD)/html/*/.paramdoc))
# Hundreds of tests start Python, which would compile the package each time where it may not save bytecode.
PYTEST = $(BIN)/python -m compileall -q ext && $(BIN)/pytest -n auto
QUICK_TESTS := $(addprefix tests/,catalogue sources authoring settings views extension test_cli.py test_layers.py test_loading.py)
# Among those, these need a solver, a compiler or LaTeX, or take long.
NOT_QUICK := sources/test_solvers catalogue/test_languages authoring/test_layouts authoring/test_importing \
  $(addprefix extension/test_,builders incremental output_folder translations)

.DEFAULT_GOAL := help
.PHONY: help setup setup-python html serve docs quick test pytest doctest verify examples lint bench clean

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "  make %-8s %s\n", $$1, $$2 }' Makefile

setup: setup-python node_modules/.ready ## Install what lint, test and examples need

setup-python: $(call with,lint) $(call with,test) $(call with,examples) $(OLDER_LIBRARY)

html: $(READY) ## Build the site, in every edition, into build/html (BASE_URL=… gives its address)
	@$(BIN)/paramdoc check catalogue.yaml
	@rm -rf $(addprefix $(BUILD)/html/,$(filter-out $(OLDER_RELEASES),$(BUILT_EDITIONS)))
	@$(MAKE) --no-print-directory -j newest-edition $(OLDER_RELEASES:%=edition-%) || $(FORGET)
	@echo "Open file://$(abspath $(BUILD))/html/index.html"

newest-edition:
	$(HTML) -d $(BUILD)/doctrees/newest source $(BUILD)/html

edition-%:
	$(HTML) -d $(BUILD)/doctrees/$* -D paramdoc_releases.gurobi=$* source $(BUILD)/html/$*

serve: html $(call with,serve) ## Serve the site, and rebuild and reload its newest edition on each change
	$(BIN)/sphinx-autobuild -c conf -n -d $(BUILD)/doctrees/newest --watch catalogue.yaml --watch conf \
	  --re-ignore __pycache__ source $(BUILD)/html

docs: $(READY) ## Build the manual into build/docs
	$(BIN)/sphinx-build -W -n -q -E -d $(BUILD)/doctrees/docs docs $(BUILD)/docs
	@echo "Open file://$(abspath $(BUILD))/docs/index.html"

quick: $(call with,test) ## Run the quick tests, which need no browser, compiler or solver, in about a minute
	$(PYTEST) $(QUICK_TESTS) $(NOT_QUICK:%=--ignore tests/%.py)

test: pytest doctest verify ## Run pytest, doctest and verify

pytest: $(call with,test) $(OLDER_LIBRARY) ## Run the package's tests
	$(PYTEST)

doctest: $(call with,test) $(OLDER_LIBRARY) ## Run each edition's Python examples against gurobipy
	$(BIN)/sphinx-build $(SPHINX) -q -b doctest source $(BUILD)/doctest/newest
	@for release in $(OLDER_RELEASES); do \
	  PYTHONPATH=$(CURDIR)/.venv/gurobi-$$release $(BIN)/sphinx-build $(SPHINX) -q -b doctest \
	    -D paramdoc_releases.gurobi=$$release source $(BUILD)/doctest/$$release || exit 1; \
	done
	@grep -E '^ +[0-9]+ (tests?$$|failures? in tests)' $(BUILD)/doctest/*/output.txt

verify: $(call with,test) $(OLDER_LIBRARY) ## Compare the catalogue with gurobipy, in each release that runs
	$(BIN)/paramdoc verify catalogue.yaml gurobi
	PYTHONPATH=$(OLDER_LIBRARY) $(BIN)/paramdoc verify catalogue.yaml gurobi --release $(OLDER_GUROBI)

examples: $(call with,examples) ## Run GLPK's examples in five languages, and build its site (SKIP="java dotnet" leaves some out)
	$(BIN)/paramdoc build examples/glpk/catalogue.yaml --doctest -o $(BUILD)/glpk $(SKIP:%=--skip-language %)
	PYTHONPATH=examples/glpk $(BIN)/paramdoc verify examples/glpk/catalogue.yaml simplex:facts

lint: $(call with,lint) node_modules/.ready ## Run ruff and mypy, and ESLint and tsc on the scripts
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent lint

bench: $(call with,bench) ## Time builds against the alternatives, in a quarter of an hour (SCHEMA=FILE times only that)
	$(BIN)/python tests/benchmarks/run.py $(if $(SCHEMA),--schema '$(SCHEMA)')
	$(if $(SCHEMA),,$(BIN)/python tests/benchmarks/growth.py)

clean: ## Delete build/
	rm -rf $(BUILD)

$(READY): pyproject.toml requirements.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -r requirements.txt
	@touch $@

.venv/.ready-%: $(READY)
	$(BIN)/pip install -q -e '.[$*]'
	@touch $@

.venv/gurobi-%: | $(READY)
	$(BIN)/pip install -q --target $@ 'gurobipy==$*.*'

node_modules/.ready: package.json package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund --silent
	@touch $@
