PYTHON ?= python3
OLDEST_PYTHON ?= $(PYTHON)
NEWEST_PYTHON ?= $(PYTHON)
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
KERNELS := $(shell find statsmodels_ext_urt -name '*.pyx' -o -name '*.pxd' -o -name '*.h')
TEST := $(VENV)/.built $(VENV)/.extra-test
DEV := $(TEST) $(VENV)/.extra-dev
REQUIRED := $(BIN)/python .ci/requirements.py
export PATH := $(BIN):$(PATH)

.PHONY: demo test lint docs notebooks examples pictures clean
.PHONY: release-check sanitize test-oldest test-newest test-install test-aarch64

demo: $(VENV)/.built
	$(BIN)/python examples/nelson_plosser_report.py

test: $(TEST)
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -q -n auto

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/cython-lint $(filter-out %.h,$(KERNELS))
	$(BIN)/mypy
	$(BIN)/mypy --strict --follow-imports=silent --cache-dir=build/mypy-strict .ci/user_program.py

docs: $(DEV)
	$(BIN)/python -m pytest -q docs README.rst
	$(BIN)/python -m sphinx -q -W --keep-going docs build/html

notebooks: $(DEV)
	$(BIN)/python .ci/run_notebooks.py build/notebooks

examples: $(TEST)
	set -e; for script in examples/*.py; do MPLBACKEND=agg $(BIN)/python $$script; done

pictures: $(DEV)
	$(BIN)/python .ci/run_notebooks.py examples
	$(BIN)/python docs/_ext/picture.py docs/generated/picture.png

release-check: notebooks examples sanitize test-oldest test-newest test-install

sanitize: $(DEV)
	.ci/sanitize $(BIN)/python

test-install: $(DEV)
	.ci/test-install $(BIN)/python

test-oldest: $(VENV)/.built
	.ci/test-versions oldest $(OLDEST_PYTHON) pytest pytest-xdist hypothesis \
	    $$({ $(REQUIRED); $(REQUIRED) plot; $(REQUIRED) office; } | sed 's/>=/==/')

test-newest: $(VENV)/.built
	.ci/test-versions newest $(NEWEST_PYTHON) $$($(REQUIRED) test)

test-aarch64: $(DEV)
	.ci/test-aarch64 $(BIN)/python

clean:
	rm -rf build dist *.egg-info $(VENV) docs/api
	find statsmodels_ext_urt -name '*.so' -delete

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.built: pyproject.toml setup.py $(KERNELS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

# Installing ".[extra]" would compile the kernels again.
$(VENV)/.extra-%: pyproject.toml | $(VENV)/.built
	$(BIN)/python -m pip install --quiet $$($(REQUIRED) $*)
	touch $@
