PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
KERNELS := $(wildcard $(addprefix statsmodels_ext_urt/_kernels/*.,pyx pxd h))

.PHONY: demo test lint clean

demo: $(VENV)/.built
	$(BIN)/python examples/nelson_plosser_report.py

test: $(VENV)/.built $(VENV)/.extra-test
	$(BIN)/python -m pytest -n auto

lint: $(VENV)/.built $(VENV)/.extra-test $(VENV)/.extra-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(abspath $(BIN)):$$PATH" cython-lint $(filter-out %.h,$(KERNELS))
	$(BIN)/mypy

clean:
	rm -rf build dist *.egg-info $(VENV) statsmodels_ext_urt/_kernels/*.so

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.built: pyproject.toml setup.py $(KERNELS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

# Reads an extra from the installed metadata, so that the kernels are not compiled again.
$(VENV)/.extra-%: pyproject.toml | $(VENV)/.built
	$(BIN)/python -c "from importlib.metadata import requires; \
	print(*(r.split(';')[0] for r in requires('statsmodels-ext-urt') if r.endswith('\"$*\"')), sep='\n')" > $@.txt
	$(BIN)/python -m pip install --quiet --requirement $@.txt
	touch $@
