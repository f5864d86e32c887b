"""Every public test, found by its declaration, so that a new one joins the general suites."""

import inspect

import pytest

import statsmodels_ext_urt as urt

TESTS = [item for name in urt.__all__ if hasattr(item := getattr(urt, name), "_declaration")]
#: Those that need a second series.
JOINT = [test for test in TESTS if test.__name__ in ("coint", "varima_coint")]
SINGLE = [test for test in TESTS if test not in JOINT]


def each(tests):
    return pytest.mark.parametrize("test", tests, ids=lambda test: test.__name__)


def takes(test, option):
    return option in inspect.signature(test).parameters


def required(test):
    """The options that a test needs on unlabelled data."""
    return {"period": 4} if takes(test, "period") else {}
