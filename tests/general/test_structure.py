"""The layers of the package, and what is public."""

import ast
import importlib
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import statsmodels_ext_urt as urt

ROOT = Path(urt.__file__).parent
PROJECT = Path(__file__).parents[2]
LAYERS = ["_numerics", "_inputs", "_engine", "_results", "_families", "_workflows"]
#: Modules that any layer may use.
COMMON = {"_errors", "_storage", "_typing"}
FAMILIES = sorted(path.parent.name for path in ROOT.glob("_families/*/__init__.py"))
SOURCES = (".py", ".pyx", ".pxd", ".h")


def imports(folder):
    """The file, the module as a path from the package, and the keyword of each inner import."""
    for path in (path for path in folder.rglob("*") if path.suffix in (*SOURCES, ".pyi")):
        text, place = path.read_text(encoding="utf-8"), path.relative_to(ROOT).parts
        assert not re.search(r"^\s*(from|c?import) statsmodels_ext_urt", text, re.MULTILINE), path
        pattern = r"^\s*from (\.+)([\w.]*) (c?import) (\w*)"
        for dots, module, keyword, name in re.findall(pattern, text, re.MULTILINE):
            yield path, (*place[: -len(dots)], *(module or name).split(".")), keyword


def test_every_folder_is_a_layer():
    assert {path.parent.name for path in ROOT.glob("*/__init__.py")} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_before_it(layer):
    allowed = COMMON | set(LAYERS[: LAYERS.index(layer) + 1])
    found = list(imports(ROOT / layer))
    assert found
    assert [(path, module) for path, module, _ in found if module[0] not in allowed] == []


def test_a_family_is_used_only_through_its_front_door_and_never_in_a_cycle():
    uses = {}
    for folder in (ROOT / "_workflows", *(ROOT / "_families" / name for name in FAMILIES)):
        for path, module, keyword in imports(folder):
            if module[0] == "_families" and module[1] != folder.name:
                assert len(module) == 2 or keyword == "cimport", (path, module)
                uses.setdefault(folder.name, set()).add(module[1])
    assert list(TopologicalSorter(uses).static_order())


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_has_one_name_everywhere(family):
    assert (PROJECT / "tests" / family).is_dir()
    assert (PROJECT / "docs" / "reference" / f"{family}.rst").is_file()
    if (ROOT / "_families" / family / "tables").is_dir():
        assert (PROJECT / "tables" / "recipes" / f"{family}.py").is_file()


def test_no_folder_is_crowded():
    for marker in ROOT.rglob("__init__.py"):
        modules = {path.stem for path in marker.parent.iterdir() if path.suffix in SOURCES}
        assert len(modules) <= 21, marker.parent


def test_public_names_are_listed_and_documented():
    assert {name for name in vars(urt) if name[0] != "_"} == set(urt.__all__) - {"__version__"}
    pages = (PROJECT / "docs" / "reference").glob("*.rst")
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    for name in set(urt.__all__) - {"__version__"}:
        assert re.search(rf"^   {name}\b|``[\w.]+\.{name}``", manual, re.MULTILINE), name


def test_stubs_name_only_what_the_compiled_modules_have():
    stubs = list(ROOT.rglob("*.pyi"))
    assert stubs
    for stub in stubs:
        name = ".".join(stub.relative_to(ROOT.parent).with_suffix("").parts)
        module = importlib.import_module(name)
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
