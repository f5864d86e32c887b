"""Null laws of the invariant tests: exact, limiting and inverse Gaussian (Díaz Vela 2012)."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.special import log_ndtr, ndtr

from .._inputs.options import conflict
from .._procedures.base import declare
from .._procedures.forms import Form
from .._procedures.regressors import level_spectrum
from .._procedures.stationarity import KPSS
from .._typing import Array
from .imhof import PROBABILITIES, Spectrum, quantiles
from .laws import Law, QuantileLaw
from .select import LawSource
from .simulated import simulated_laws
from .spectra import completed, eigenvalue_moments, limit_spectrum, spectrum
from .tables import table_law

#: With more degrees of freedom than this for each series, Imhof's law with the exact mean and
#: variance is closer to the truth than a simulation of a second.
_AMPLE = 50
#: From this many observations for each series, the limit is closer than the draws affordable.
_NEAR_LIMIT = 200
#: Degrees of freedom enough to make the variance known.
_COUNTLESS = 1e9
_EXACT, _MATCHED = "exact, by Imhof's method", "Imhof's method with the exact mean and variance"


class InverseGaussianLaw(Law):
    """The inverse Gaussian law with a given mean and variance."""

    method = "inverse-Gaussian approximation"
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
def _finite(form: Form) -> tuple[Array, bool]:
    """The quantiles of a form, and whether they are exact."""
    shape, exact = spectrum(form)
    moments = shape.moments() if exact else eigenvalue_moments(form)
    found = _ratio_quantiles(shape, moments, form.df, form.nseries) / form.divisor
    return found, exact and form.nseries == 1


@lru_cache(maxsize=512)
def _limit(form: Form) -> Array:
    return _limit_quantiles(limit_spectrum(form), form.nseries)


def _upper(values: Array, method: str) -> Law:
    return QuantileLaw(PROBABILITIES, values, "upper", method)


def _is_scarce(form: Form) -> bool:
    return form.nseries > 1 and form.df < _AMPLE * form.nseries


def _point_optimal(form: Form, theta: float, method: str) -> Law:
    level, m = level_spectrum(form.nobs), form.nseries
    # Negated, since it is the smallest ratios that stand apart.
    shape = Spectrum(-1 / ((1 - theta) ** 2 * level + theta), np.ones(form.df))
    mean, variance = shape.moments()
    traces = -_ratio_quantiles(shape, (mean, variance), form.df, m)[::-1]
    # A determinant falls short of the power of its mean eigenvalue by about this on average.
    shortfall = (m - 1) * (m + 2) * variance / (2 * form.df * mean**2)
    return QuantileLaw(PROBABILITIES, traces**m * math.exp(-shortfall), "lower", method)


def _given_regressors(procedure: Any) -> Spectrum | None:
    """The eigenvalues given the paths of the integrated regressors, if beta is estimated."""
    if procedure.given is None:
        return None
    form = procedure.forms[procedure.statistic]
    count = form.nterms - 1 + 2 * (procedure.nseries - form.nseries)
    return completed(procedure.array(procedure.given, "spectrum"), form.nobs, count)


def _auto(procedure: Any, statistic: str) -> Law | None:
    if procedure.bootstrap_name:
        return None
    form, fits = procedure.forms[statistic], procedure.layout is not None
    # Residuals of a fitted model only approach the law of white noise.
    white = not procedure.order.count and not procedure.noisy_trends
    if (given := _given_regressors(procedure)) is not None:
        found = _ratio_quantiles(given, given.moments(), given.counts.sum(), form.nseries)
        return _upper(found / form.divisor, "Imhof's method, given the regressors")
    if _is_scarce(form) and not fits:
        return None
    if (theta := procedure.alternative) is None:
        found, exact = _finite(form)
        method = _EXACT if exact else _MATCHED
        return _upper(found, method if white else "Imhof's method, for the model's residuals")
    if _is_scarce(form):
        plain = {"order": (0, 0), "seasonal_order": None, "nseries": form.nseries}
        return simulated_laws(procedure.replace(form.nobs, **plain))(statistic)
    method = _EXACT if form.nseries == 1 else "Imhof's method, to second order"
    return _point_optimal(
        form, theta, method if white else "Imhof's method, for the model's residuals"
    )


def _asymptotic(procedure: Any, statistic: str) -> Law:
    form = procedure.forms[statistic]
    if procedure.alternative is not None:
        return _point_optimal(form, procedure.alternative, "asymptotic, for this T (1 - theta)")
    if (given := _given_regressors(procedure)) is not None:
        weights = Spectrum(given.values / (given.counts.sum() * form.divisor), given.counts)
        return _upper(_limit_quantiles(weights, form.nseries), "asymptotic, given the regressors")
    return _upper(_limit(form), "asymptotic (Cramér-von Mises)")


def _matching_law(form: Form, scale: float, given: Spectrum | None = None) -> Law:
    mean, variance = eigenvalue_moments(form) if given is None else given.moments()
    df = form.df if given is None else given.counts.sum()
    return InverseGaussianLaw(mean * scale, _ratio_variance(variance, df, form.nseries) * scale**2)


def _inverse_gaussian(procedure: Any, statistic: str) -> Law:
    if procedure.alternative is not None:
        raise conflict("pvalue='inverse-gaussian'", "theta", "it is for the locally best test")
    form = procedure.forms[statistic]
    return _matching_law(form, 1 / form.divisor, _given_regressors(procedure))


def _nyblom_harvey_auto(procedure: Any, statistic: str) -> Law | None:
    form = procedure.form
    if not procedure.bandwidth.lags and not procedure.ntrends and not _is_scarce(form):
        found, exact = _finite(form)
        scale = form.nseries * form.divisor / form.nobs
        return _upper(found * scale, _EXACT if exact else _MATCHED)
    if form.nseries == 1:
        options = {name: procedure.options[name] for name in ("regression", "nlags")}
        return table_law(declare(KPSS, form.nobs, **options), "KPSS")
    if procedure.bandwidth.name == "auto" and form.nobs >= _NEAR_LIMIT * max(form.nseries, 5):
        return _nyblom_harvey_limit(procedure, statistic)
    return None


def _nyblom_harvey_limit(procedure: Any, statistic: str) -> Law | None:
    if procedure.ntrends:
        return None
    return _upper(_limit(procedure.form) * procedure.nseries, "asymptotic (Cramér-von Mises)")


def _nyblom_harvey_matching(procedure: Any, statistic: str) -> Law:
    if procedure.bandwidth.lags or procedure.ntrends:
        reason = "its moments are those of nlags=0 and n_trends=0"
        raise conflict("pvalue='inverse-gaussian'", "lags or common trends", reason)
    return _matching_law(procedure.form, procedure.nseries / procedure.nobs)


INVARIANT_LAWS: dict[str, LawSource] = {
    "auto": _auto,
    "asymptotic": _asymptotic,
    "inverse-gaussian": _inverse_gaussian,
}
NYBLOM_HARVEY_LAWS: dict[str, LawSource] = {
    "auto": _nyblom_harvey_auto,
    "asymptotic": _nyblom_harvey_limit,
    "inverse-gaussian": _nyblom_harvey_matching,
}
