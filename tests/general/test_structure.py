"""The layers of the package, and what is public."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import statsmodels_ext_urt as urt

ROOT = Path(urt.__file__).parent
LAYERS = ["_kernels", "_inputs", "_procedures", "_nulls", "_results", "_api", "_workflows"]
#: Modules that any layer may use.
COMMON = {"_errors", "_typing"}


def imported_layers(path):
    depth = len(path.relative_to(ROOT).parts)
    text = path.read_text(encoding="utf-8")
    assert not re.search(r"^\s*(from|c?import) statsmodels_ext_urt", text, re.MULTILINE), path
    return set(re.findall(rf"^\s*from \.{{{depth}}}(\w*)[\w.]* c?import", text, re.MULTILINE))


def test_every_folder_is_a_layer():
    assert {path.parent.name for path in ROOT.glob("*/__init__.py")} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_before_it(layer):
    allowed = COMMON | set(LAYERS[: LAYERS.index(layer) + 1])
    found = set()
    for path in (ROOT / layer).rglob("*.p[yx]*"):
        if path.suffix != ".pyc":
            found |= imported_layers(path)
            assert found <= allowed, path
    assert found


def test_public_names_are_listed_and_documented():
    assert {name for name in vars(urt) if name[0] != "_"} == set(urt.__all__) - {"__version__"}
    manual = (Path(__file__).parents[2] / "docs" / "api.rst").read_text(encoding="utf-8")
    for name in set(urt.__all__) - {"__version__"}:
        assert re.search(rf"\b{name}\b", manual), name


def test_stubs_name_only_what_the_compiled_modules_have():
    for stub in (ROOT / "_kernels").glob("*.pyi"):
        module = __import__(f"statsmodels_ext_urt._kernels.{stub.stem}", fromlist=["_"])
        for node in ast.parse(stub.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ClassDef | ast.FunctionDef):
                assert hasattr(module, node.name), (stub.name, node.name)


def test_importing_loads_no_optional_or_heavy_module():
    script = (
        "import sys, statsmodels.tsa.stattools; before = set(sys.modules);"
        "import statsmodels_ext_urt;"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before})"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert not {"matplotlib", "joblib", "tqdm", "dask"} & set(loaded.stdout.split())
