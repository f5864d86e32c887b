"""What the tests and the examples in the docstrings and the manual take for granted."""

import os
import sys

import numpy as np
import pandas as pd
import pytest

import statsmodels_ext_urt as urt

os.environ.setdefault("MPLBACKEND", "agg")


@pytest.fixture(autouse=True, scope="session")
def _example_names(doctest_namespace):
    doctest_namespace.update(np=np, pd=pd, urt=urt)


@pytest.fixture(autouse=True)
def _closed_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
