"""Run statsmodels' own installed tests with our functions in place of its own."""

import inspect
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import statsmodels.tsa

NAMES = ("adfuller", "kpss", "zivot_andrews", "coint", "leybourne", "range_unit_root_test")
#: These pin `leybourne`'s "mle" to a local or a non-invertible maximum.
DIFFERENT = ("test_baa_results", "test_dbaa_results", "test_dsp500_results")


def run_installed_tests(name, tmp_path):
    """Run the tests that call the function `name`, and return how many passed."""
    folder = Path(statsmodels.tsa.__file__).parent / "tests"
    (tmp_path / "pytest.ini").write_text("[pytest]\n")
    command = [sys.executable, "-m", "pytest", "-q", "-p", __name__, "-p", "no:cacheprovider"]
    command += ["-c", str(tmp_path / "pytest.ini"), "--noconftest", f"--drop-in={name}"]
    command += [str(folder / "test_stattools.py"), str(folder / "test_adfuller_lag.py")]
    root = Path(__file__).parent.parent
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-2000:]
    return int(re.search(r"(\d+) passed", done.stdout)[1])


@pytest.fixture
def reset_randomstate():
    """statsmodels 0.14's tests ask for this, and draw from NumPy's global state."""
    np.random.seed(1)  # noqa: NPY002


def pytest_addoption(parser):
    parser.addoption("--drop-in", choices=NAMES)


def pytest_configure(config):
    import statsmodels_ext_urt as urt

    urt.patch_statsmodels()


def pytest_collection_modifyitems(config, items):
    call = re.compile(rf"\b{config.getoption('--drop-in')}\(")
    source = cache(inspect.getsource)
    items[:] = [
        item
        for item in items
        if call.search(source(item.cls or item.function))
        and "warns(FutureWarning" not in source(item.function)
        and item.name not in DIFFERENT
    ]
