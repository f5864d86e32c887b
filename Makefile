PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
KERNELS := $(shell find statsmodels_ext_urt -name '*.pyx' -o -name '*.pxd' -o -name '*.h')
TEST := $(VENV)/.built $(VENV)/.extra-test
DEV := $(TEST) $(VENV)/.extra-dev
export PATH := $(BIN):$(PATH)

.PHONY: demo test lint docs notebooks examples sanitize test-oldest test-install clean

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
	$(BIN)/python -m sphinx -q -W --keep-going docs build/html

notebooks: $(DEV)
	$(BIN)/python .ci/run_notebooks.py build/notebooks

examples: $(TEST)
	set -e; for script in examples/*.py; do MPLBACKEND=agg $(BIN)/python $$script; done

sanitize: $(DEV)
	.ci/sanitize $(BIN)/python

test-install: $(DEV)
	.ci/test-install $(BIN)/python

# The kernels do not use NumPy's C API, so the build in the tree serves any version of it.
test-oldest: $(VENV)/.built
	$(BIN)/python -m venv build/oldest
	build/oldest/bin/python -m pip install --quiet pytest pytest-xdist hypothesis matplotlib openpyxl \
	    $$($(BIN)/python .ci/requirements.py | sed 's/>=/==/')
	OPENBLAS_NUM_THREADS=1 build/oldest/bin/python -m pytest -q -n auto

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
	$(BIN)/python -m pip install --quiet $$($(BIN)/python .ci/requirements.py $*)
	touch $@
