"""The names that the docstrings' examples take for granted."""

import os

import numpy as np
import pandas as pd
import pytest

import statsmodels_ext_urt as urt

os.environ.setdefault("MPLBACKEND", "agg")


@pytest.fixture(autouse=True, scope="session")
def _example_names(doctest_namespace):
    doctest_namespace.update(np=np, pd=pd, urt=urt)
