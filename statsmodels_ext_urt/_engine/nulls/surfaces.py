"""Null quantiles as smooth functions of the length and of the lags or their bound.

A surface serves a lag rule with any bound, where a table serves its default. The method is that of
MacKinnon (1996), with terms for the lags as in Cheung and Lai (1995).
"""

from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..._typing import Array
from ..procedure import Procedure
from .laws import Law, QuantileLaw

SHORTEST = 20
#: The powers of the share of lags, and of a root of 1 / T, that go with each function of the lags.
_POWERS = [
    [(u, a) for u in range(6) for a in (0, 2, 4, 6) if 2 * u + a <= 10 and u + a // 2 <= 5]
    + [(0, 1)],
    [(0, 1), (0, 2), (0, 4), (0, 6)],
    [(0, 2), (0, 4)],
    [(1, 2), (2, 2), (1, 4), (2, 4)],
]
_KIND, _SHARE, _ROOT = np.array([(i, *pair) for i, row in enumerate(_POWERS) for pair in row]).T


def most_lags(nobs: int) -> int:
    """The end of the simulated range."""
    return min(nobs // 3, max(54, nobs // 8))


def basis(nobs: int, lags: int) -> Array:
    """The regressors. The first few lags matter more than later ones, and odd ones differ."""
    kinds = np.array([1, 1 / (1 + lags), lags == 0, lags % 2 - 0.5])
    return kinds[_KIND] * (3 * lags / nobs) ** _SHARE * ((SHORTEST / nobs) ** 0.5) ** _ROOT


def straightened(quantiles: Any, is_positive: bool) -> Any:
    """A scale on which even a heavy tail is smooth in the lags."""
    return np.log(quantiles) if is_positive else np.arcsinh(quantiles)


class Surface(NamedTuple):
    statistics: list[str]
    probabilities: Array
    #: Indexed by statistic, regressor and probability.
    coefficients: Array
    is_positive: list[bool]
    #: For each statistic, the greatest lags / T up to which the fit is good.
    reach: list[float]

    def quantiles(self, statistic: str, nobs: int, lags: int) -> Array | None:
        i = self.statistics.index(statistic) if statistic in self.statistics else None
        if i is None or nobs < SHORTEST or lags > min(most_lags(nobs), self.reach[i] * nobs):
            return None
        fitted = np.sort(basis(nobs, lags) @ self.coefficients[i])
        return np.exp(fitted) if self.is_positive[i] else np.sinh(fitted)


@lru_cache(maxsize=128)
def load_surface(path: Path) -> Surface | None:
    """The surface in this file, if it is shipped."""
    if not path.is_file():
        return None
    with np.load(path) as data:
        arrays = data["probabilities"], data["coefficients"].astype(float)
        return Surface(
            data["statistics"].tolist(), *arrays, *(data[k].tolist() for k in Surface._fields[3:])
        )


def surface_path(procedure: Procedure) -> Path | None:
    """The file that a shipped surface for these options would be."""
    tables, place = procedure.null.tables, procedure.computation.lag_rule.surface
    return None if tables is None or place is None else tables.path(f"{place[0]}-any")


def surface_law(procedure: Procedure, statistic: str) -> Law | None:
    """The law at this length and these lags, if a shipped surface covers them."""
    path, place = surface_path(procedure), procedure.computation.lag_rule.surface
    if path is None or place is None or (surface := load_surface(path)) is None:
        return None
    if (quantiles := surface.quantiles(statistic, procedure.nobs, place[1])) is None:
        return None
    tail = procedure.null.tail_of(statistic)
    return QuantileLaw(
        surface.probabilities, quantiles, tail, "finite-sample table", "response surface"
    )
