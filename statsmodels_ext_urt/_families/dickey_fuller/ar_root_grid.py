"""Hansen's (1999) grid-t bootstrap for the sum of the autoregressive coefficients."""

from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter
from statsmodels.tsa.tsatools import lagmat

from ..._engine.finding import Finding
from ..._engine.lags import LagSearch
from ..._engine.monte_carlo import Entropy, draw_statistics
from ..._engine.nulls.wild import scaled
from ..._engine.terms import NTERMS, polynomial, project_out
from ..._errors import DataError
from ..._numerics.draws.wild import WildSampler
from ..._typing import Array
from .adfuller_kernel import ADFKernel

_POINTS = 17
#: The outputs of `ADFKernel` that are read.
_T_RATIO, _SLOPE = 0, 4


class Autoregression:
    """The ADF regression, in a form that can be refitted with any root."""

    def __init__(self, values: Array, nterms: int, lags: int) -> None:
        terms = polynomial(len(values), nterms)
        self.level = project_out(scaled(values), terms)
        change = np.diff(self.level)
        others = np.column_stack([lagmat(change, lags), terms[1:]])[lags:]
        both = np.column_stack([change, self.level[:-1]])[lags:]
        fitted = np.linalg.lstsq(others, both, rcond=None)[0]
        change, level = (both - others @ fitted).T
        slope = change @ level / (level @ level)
        self._of_change, self._of_level = fitted[:lags].T
        self.residuals = change - slope * level
        self.root = float(1 + slope)
        variance = self.residuals @ self.residuals / (len(change) - others.shape[1] - 1)
        self.bse = float(np.sqrt(variance / (level @ level)))

    def sampler(self, root: float) -> WildSampler:
        """Series with this root, from the sample's first values and its residuals."""
        lags = self._of_change - (root - 1) * self._of_level
        ar: Array = np.convolve(np.array([1.0, -1.0]), np.r_[1, -lags]).astype(float)
        ar[1] -= root - 1
        order = len(ar) - 1
        impulses = np.r_[lfilter(ar, 1, self.level[:order]), np.zeros(len(self.residuals))]
        shocks = np.r_[np.zeros(order), self.residuals]
        return WildSampler(shocks, -ar[1:], False, lfilter([1], ar, impulses))


class Grid(NamedTuple):
    """The least-squares root, and quantiles of its t ratio at each of several true roots."""

    ols: float
    bse: float
    roots: Array
    #: A row for each of the upper tail, the median and the lower tail.
    quantiles: Array

    def crossings(self) -> tuple[float, float, float]:
        """The interval's lower end, the median-unbiased root and the upper end; at most 1."""
        gaps = self.ols - self.bse * self.quantiles - self.roots
        lower, median = (_first_zero(self.roots, gap) for gap in gaps[:2])
        upper = -_first_zero(-self.roots[::-1], -gaps[2, ::-1])
        return min(lower, 1.0), min(median, 1.0), min(upper, 1.0)


def _first_zero(x: Array, gap: Array) -> float:
    """Where `gap` first falls to zero. Beyond the grid the quantile stays, so the slope is -1."""
    if gap[0] <= 0 or gap.min() > 0:
        end = 0 if gap[0] <= 0 else -1
        return float(x[end] + gap[end])
    i = np.argmax(gap <= 0)
    return float(np.interp(0, gap[[i, i - 1]], x[[i, i - 1]]))


def grid_bootstrap(found: Finding, confidence: float, reps: int, entropy: Entropy) -> Grid:
    """Repeat the ADF test that gave `found`, lag search included, on draws with each root."""
    computation = found.procedure.computation
    nterms = NTERMS[computation.regression]
    model = Autoregression(found.sample.values, nterms, found.lags)
    rule = computation.lag_rule
    assert isinstance(rule, LagSearch)
    kernel = ADFKernel(found.sample.nobs, nterms, rule.compiled, with_slope=True)
    ends = min(model.root, 1) - 5 * model.bse, min(model.root + 7 * model.bse, 1)
    levels = [(1 + confidence) / 2, 0.5, (1 - confidence) / 2]
    roots, quantiles = [], []
    for root in np.linspace(*ends, _POINTS):
        # One seed for all roots gives them the same signs, and so smooth quantiles.
        t, slope = draw_statistics(kernel, model.sampler(root), [_T_RATIO, _SLOPE], reps, entropy)
        with np.errstate(all="ignore"):
            ratios = (1 + slope - root) * t / slope
        # A root can make the lags so explosive that no draw can be tested.
        if np.isfinite(ratios).mean() > 0.5:
            roots.append(root)
            quantiles.append(np.quantile(ratios[np.isfinite(ratios)], levels, method="weibull"))
    if len(roots) < 2:
        raise DataError(
            f"{found.sample.argument} is so explosive that no root up to 1 can be simulated with "
            "its lags. Take logs, or difference it."
        )
    return Grid(model.root, model.bse, np.array(roots), np.transpose(quantiles))
