"""Null laws of the invariant tests: exact, limiting and inverse Gaussian (Díaz Vela 2012)."""

import math
from functools import lru_cache, partial
from typing import TYPE_CHECKING

import numpy as np
from scipy.optimize import brentq
from scipy.special import log_ndtr, ndtr

from ...._engine.contract import LawSource
from ...._engine.nulls.laws import Law, QuantileLaw
from ...._engine.nulls.simulated import simulated_laws
from ...._engine.procedure import declare
from ...._inputs.options import conflict
from ...._typing import Array
from .forms import Form
from .imhof import PROBABILITIES, Spectrum, quantiles
from .regressors import level_spectrum
from .spectra import completed, eigenvalue_moments, limit_spectrum, spectrum

if TYPE_CHECKING:
    from ..model.correction import Corrected


#: With more degrees of freedom than this for each series, Imhof's law with the exact mean and
#: variance is closer to the truth than a simulation of a second.
_AMPLE = 50
#: Degrees of freedom enough to make the variance known.
_COUNTLESS = 1e9
#: The source and the particulars of each law.
_EXACT = "exact", "by Imhof's method"
_MATCHED = "Imhof's method with the exact mean and variance", ""
_OF_RESIDUALS = "Imhof's method", "for the model's residuals"


class InverseGaussianLaw(Law):
    """The inverse Gaussian law with a given mean and variance."""

    source = "inverse-Gaussian approximation"
    tail = "upper"
    resolution = 1e-12

    def __init__(self, mean: float, variance: float) -> None:
        self.mean, self.shape = mean, mean**3 / variance

    def cdf(self, statistics: Array) -> Array:
        return 1 - self.sf(statistics)

    def sf(self, statistics: Array) -> Array:
        ratios = np.maximum(statistics / self.mean, 1e-100)
        root = np.sqrt(self.shape / self.mean / ratios)
        mirrored = 2 * self.shape / self.mean + log_ndtr(-root * (ratios + 1))
        return ndtr(root * (1 - ratios)) - np.exp(mirrored)

    def quantile(self, probability: float) -> float:
        def gap(log_ratio: float) -> float:
            return self.cdf(np.array([self.mean * math.exp(log_ratio)]))[0] - probability

        return self.mean * math.exp(brentq(gap, -30, 30))


def _ratio_variance(variance: float, df: float, m: int) -> float:
    """The variance of L / m, from that of the `df` eigenvalues."""
    return 2 * (df - m) * variance / (m * (df - 1) * (df + 2))


def _ratio_quantiles(shape: Spectrum, moments: tuple[float, float], df: float, m: int) -> Array:
    """Quantiles of L / m: the law for a known covariance, moved to the exact mean and variance."""
    mean, variance = shape.moments()
    own = _ratio_variance(variance, m * shape.counts.sum(), 1)
    stretch = math.sqrt(_ratio_variance(moments[1], df, m) / own)
    return moments[0] + stretch * (quantiles(Spectrum(shape.values, m * shape.counts)) - mean)


def _limit_quantiles(weights: Spectrum, m: int) -> Array:
    """Quantiles of the mean of m independent weighted sums of chi-square variables."""
    values, counts = weights.binned()
    ratio = Spectrum(np.r_[values, 0.0], np.r_[m * counts, _COUNTLESS])
    return quantiles(ratio) * ratio.counts.sum() / m


@lru_cache(maxsize=512)
def finite_quantiles(form: Form) -> tuple[Array, bool]:
    """The quantiles of a form, and whether they are exact."""
    shape, exact = spectrum(form)
    moments = shape.moments() if exact else eigenvalue_moments(form)
    found = _ratio_quantiles(shape, moments, form.df, form.nseries) / form.divisor
    return found, exact and form.nseries == 1


@lru_cache(maxsize=512)
def _limit(form: Form) -> Array:
    return _limit_quantiles(limit_spectrum(form), form.nseries)


def _upper(values: Array, source: str, detail: str, is_asymptotic: bool = False) -> Law:
    return QuantileLaw(PROBABILITIES, values, "upper", source, detail, is_asymptotic)


def finite_law(form: Form, scale: float = 1.0) -> Law:
    """The law of `scale` times a form, for white noise."""
    found, exact = finite_quantiles(form)
    return _upper(found * scale, *(_EXACT if exact else _MATCHED))


def cramer_von_mises_law(form: Form, scale: float = 1.0) -> Law:
    """Its limit."""
    return _upper(_limit(form) * scale, "asymptotic (Cramér-von Mises)", "", True)


def is_scarce(form: Form) -> bool:
    """Whether there are too few observations for each series for Imhof's law."""
    return form.nseries > 1 and form.df < _AMPLE * form.nseries


def _point_optimal(form: Form, theta: float, source: str, detail: str) -> Law:
    level, m = level_spectrum(form.nobs), form.nseries
    # Negated, since it is the smallest ratios that stand apart.
    shape = Spectrum(-1 / ((1 - theta) ** 2 * level + theta), np.ones(form.df))
    mean, variance = shape.moments()
    traces = -_ratio_quantiles(shape, (mean, variance), form.df, m)[::-1]
    # A determinant falls short of the power of its mean eigenvalue by about this on average.
    shortfall = (m - 1) * (m + 2) * variance / (2 * form.df * mean**2)
    values = traces**m * math.exp(-shortfall)
    return QuantileLaw(PROBABILITIES, values, "lower", source, detail, source == "asymptotic")


def _given_regressors(test: "Corrected") -> Spectrum | None:
    """The eigenvalues given the paths of the integrated regressors, if beta is estimated."""
    if test.given is None:
        return None
    form = test.forms[test.statistic]
    count = form.nterms - 1 + 2 * (test.nseries - form.nseries)
    return completed(test.array(test.given, "spectrum"), form.nobs, count)


def _auto(test: "Corrected", statistic: str) -> Law | None:
    if test.bootstrap_name:
        return None
    form, fits = test.forms[statistic], test.layout is not None
    # Residuals of a fitted model only approach the law of white noise.
    white = not test.order.count and not test.noisy_trends
    if (given := _given_regressors(test)) is not None:
        found = _ratio_quantiles(given, given.moments(), given.counts.sum(), form.nseries)
        return _upper(found / form.divisor, "Imhof's method", "given the regressors")
    if is_scarce(form) and not fits:
        return None
    if (theta := test.alternative) is None:
        return finite_law(form) if white else _upper(finite_quantiles(form)[0], *_OF_RESIDUALS)
    if is_scarce(form):
        plain = test.options._replace(order=(0, 0), seasonal_order=None)
        return simulated_laws(declare(plain, form.nobs, form.nseries))(statistic)
    method = _EXACT if form.nseries == 1 else ("Imhof's method", "to second order")
    return _point_optimal(form, theta, *(method if white else _OF_RESIDUALS))


def _asymptotic(test: "Corrected", statistic: str) -> Law:
    form = test.forms[statistic]
    if test.alternative is not None:
        return _point_optimal(form, test.alternative, "asymptotic", "for this T (1 - theta)")
    if (given := _given_regressors(test)) is not None:
        weights = Spectrum(given.values / (given.counts.sum() * form.divisor), given.counts)
        found = _limit_quantiles(weights, form.nseries)
        return _upper(found, "asymptotic", "given the regressors", True)
    return cramer_von_mises_law(form)


def matching_law(form: Form, scale: float, given: Spectrum | None = None) -> Law:
    """The inverse Gaussian law with the exact mean and variance."""
    mean, variance = eigenvalue_moments(form) if given is None else given.moments()
    df = form.df if given is None else given.counts.sum()
    return InverseGaussianLaw(mean * scale, _ratio_variance(variance, df, form.nseries) * scale**2)


def _inverse_gaussian(test: "Corrected", statistic: str) -> Law:
    if test.alternative is not None:
        raise conflict("pvalue='inverse-gaussian'", "theta", "it is for the locally best test")
    form = test.forms[statistic]
    return matching_law(form, 1 / form.divisor, _given_regressors(test))


def invariant_laws(test: "Corrected") -> dict[str, LawSource]:
    """The laws behind each choice of `pvalue=` that has its own."""
    sources = {"auto": _auto, "asymptotic": _asymptotic, "inverse-gaussian": _inverse_gaussian}
    return {name: partial(source, test) for name, source in sources.items()}
