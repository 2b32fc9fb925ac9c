# Each target sets up .venv first. Choose the interpreter with: make book PYTHON=python3.13
PYTHON ?= python3
PORT ?= 8000
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile -c requirements.txt
# Python compiles just the modules that are used. It must keep them, or every kernel starts slowly.
unexport PYTHONDONTWRITEBYTECODE
# The book and its PDF need only their own extras. Everything else waits for the development tools too.
BOOK_READY := .venv/.ready-book
PDF_READY := .venv/.ready-pdf
READY := .venv/.ready-test

ESLINT := node_modules/.bin/eslint

.PHONY: book pdf serve test proofs refresh bench lint setup floors mutants

# Link the site to its source with: make book REPOSITORY=https://github.com/OWNER/NAME
# Without npm or a network the lab is left out. Make that an error with: make book NEED_LAB=1
book: $(BOOK_READY)
	$(BIN)/skirent build $(if $(REPOSITORY),--repository "$$REPOSITORY") $(if $(NEED_LAB),--need-lab)

# Prints the site as it was last built. Needs Chromium: apt-get install chromium
pdf: $(PDF_READY)
	@test -f _build/html/index.html || $(MAKE) book
	$(BIN)/skirent pdf

# The lab needs a server. Only this machine can reach it. Choose a port with: make serve PORT=8080
serve: $(BOOK_READY)
	@test -f _build/html/index.html || $(MAKE) book
	$(BIN)/python -m http.server --bind 127.0.0.1 --directory _build/html $(PORT)

# Run the slow tests instead with: make test PYTEST_ARGS="-m slow"
# A file stays on one worker, because a notebook's cells share a kernel.
test: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --dist loadfile --no-loadscope-reorder $(PYTEST_ARGS)

# Needs Coq: apt-get install --no-install-recommends coq
proofs: $(READY)
	$(BIN)/python -m pytest -m proofs tests/proofs

# Refresh some chapters only with: make refresh CHAPTERS="model theorem_5"
refresh: $(BOOK_READY)
	$(BIN)/skirent refresh $(CHAPTERS)
	$(BIN)/python .github/readme_figure.py

bench: $(READY)
	$(BIN)/python -m benchmarks

# Try some modules only with: make mutants MUTANTS=skirent.model.costs
mutants: $(READY)
	$(INSTALL) -e ".[mutants]"
	nice -n 19 $(BIN)/python -m mutants $(MUTANTS)

lint: $(READY) $(ESLINT)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(ESLINT) --max-warnings 0 .
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml

# The oldest versions that pyproject.toml allows must verify the claims and build the book.
floors: $(READY)
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python .venv/floors
	$(BIN)/uv pip install --quiet --python .venv/floors --resolution lowest-direct -e ".[book]"
	.venv/floors/bin/skirent verify
	.venv/floors/bin/skirent build --out .venv/floors/site

setup: $(READY)

# The last import builds matplotlib's font cache, whose notice would otherwise land in a chapter.
$(BOOK_READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("skirent needs Python 3.11 or later: add PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(INSTALL) -e ".[book]"
	$(BIN)/python -c 'import matplotlib.font_manager'
	touch $@

$(PDF_READY): $(BOOK_READY)
	$(INSTALL) -e ".[book,pdf]"
	touch $@

$(READY): $(BOOK_READY)
	$(INSTALL) -e ".[book,test]"
	touch $@

$(ESLINT): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
	touch $@
