"""Data that the tests of several series share."""

from functools import cache

import numpy as np
from statsmodels.datasets import elnino

from ..support import macro


def logs():
    return np.log(macro()[["realgdp", "realcons", "realinv"]].to_numpy())


def growth():
    return 100 * np.diff(logs(), axis=0)


def rates():
    return macro()[["infl", "tbilrate"]].iloc[1:]


@cache
def sea():
    return elnino.load_pandas().data.drop(columns="YEAR").to_numpy().ravel()


def normal(nobs, nseries, seed=0):
    return np.random.default_rng(seed).standard_normal((nobs, nseries))
