"""Every public test, found by its declaration, so that a new one joins the general suites."""

import inspect

import numpy as np
import pandas as pd
import pytest

import statsmodels_ext_urt as urt

from .support import walk

TESTS = [item for name in urt.__all__ if hasattr(item := getattr(urt, name), "_declaration")]
#: Those that need a second series.
JOINT = [test for test in TESTS if (test._declaration.columns or [1])[0] > 1]
SINGLE = [test for test in TESTS if test not in JOINT]
#: Their null has seasonal unit roots, which no bootstrap here draws.
NO_BOOTSTRAP = (urt.hegy, urt.ocsb)


def each(tests):
    return pytest.mark.parametrize("test", tests, ids=lambda test: test.__name__)


def takes(test, option):
    return option in inspect.signature(test).parameters


def required(test):
    """The options that a test needs on unlabelled data."""
    return {"period": 4} if takes(test, "period") else {}


def call(test, x, **options):
    """Run any test on `x`, with few draws, and beside a random walk if it needs two series."""
    options = {"reps": 19, **required(test), **options}
    if test not in JOINT:
        return test(x, **options)
    # The same walk at the same dates, however many rows are missing from the front.
    other = walk(2000, 99)[: len(x)][::-1]
    if takes(test, "y1"):
        return test(x, other, **options)
    if isinstance(x, np.ma.MaskedArray):
        return test(np.ma.column_stack([x, other]), **options)
    return test(pd.DataFrame(x).assign(other=other), **options)
