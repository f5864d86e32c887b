"""The panel tests: each one's kernel, statistic and textbook law."""

from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any

import numpy as np
from scipy import stats
from scipy.special import ndtri

from ..._engine.checks import Caution
from ..._engine.declaration import look_up, plan_without_data
from ..._engine.lags import BoundedSearch, capped_schwert, lag_search
from ..._engine.monte_carlo import DEFAULT_ENTROPY, draw_statistics
from ..._engine.nulls.select import group_by_law, null_law
from ..._engine.process import RANDOM_WALK
from ..._engine.terms import NTERMS, polynomial, project_out
from ..._errors import DataError
from ..._inputs.options import choice, integer
from ..._inputs.units import Units
from ..._numerics.kernel import Kernel
from ..._typing import Array, Tail
from ..dickey_fuller import ADFKernel
from ..stationarity import kpss
from .draws import residuals
from .study import PanelTest
from .units_kernel import CADFKernel, WithinKernel

Outputs = Mapping[str, Array]
_TERMS = ("c", "ct", "n")
_SOME = ("Every unit has a unit root.", "Some units are stationary.")
_ALL = (_SOME[0], "All units are stationary, with a common root.")
_STATIONARY = ("Every unit is stationary.", "Some units have a unit root.")
_CAUTIOUS = (
    "This test's bootstrap p-value is often too large, most of all with few dates and units that "
    "move together. A rejection by it stands; ips and llc keep closer to their level."
)
#: Pesaran's (2007) bounds on a unit's t ratio.
_CLIPS = {"n": (-6.12, 4.16), "c": (-6.19, 2.61), "ct": (-6.42, 1.70)}
#: Table 2 of Levin, Lin and Chu (2002), in thousandths. It serves only to match other programs' z.
_LLC_LENGTHS = (25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 250, 500)
_LLC_MOMENTS = {
    "n": ((4, 3, 2, 2, 1, 1, 1, 0, 0, 0, 0, 0, 0),
          (1049, 1035, 1027, 1021, 1017, 1014, 1011, 1008, 1007, 1006, 1005, 1001, 1000)),
    "c": ((-554, -546, -541, -537, -533, -531, -527, -524, -521, -520, -518, -509, -500),
          (919, 889, 867, 850, 837, 826, 810, 798, 789, 782, 776, 742, 707)),
    "ct": ((-703, -674, -653, -637, -624, -614, -598, -587, -578, -571, -566, -533, -500),
           (1003, 949, 906, 871, 842, 818, 780, 751, 728, 710, 695, 603, 500)),
}  # fmt: skip


def _mean(units: Units, outputs: Outputs) -> Array:
    return outputs["statistic"].mean(axis=0)


def _least(maxlag: Any, autolag: Any, minlag: Any) -> int:
    return 0 if autolag is None or maxlag == 0 else integer("minlag", minlag)


def _adf(terms: str, maxlag: Any, autolag: Any, minlag: Any, nobs: int) -> Kernel:
    rule = lag_search(
        nobs, maxlag, autolag, _least(maxlag, autolag, minlag), nterms=NTERMS[terms], subject="it"
    )
    return ADFKernel(nobs, NTERMS[terms], rule.compiled, True)


def _rule(maxlag: Any, autolag: Any, minlag: Any) -> dict[str, str]:
    search = f"{autolag} for each unit, from {_least(maxlag, autolag, minlag)}"
    return {"Lag rule": ("fixed" if autolag is None else search) + "; the most are shown"}


@lru_cache(maxsize=4096)
def _moments(terms: str, nobs: int, lags: int) -> tuple[float, float]:
    kernel, sampler = _adf(terms, lags, None, 0, nobs), RANDOM_WALK._sampler(nobs)
    draws = draw_statistics(kernel, sampler, [0], 50_000, DEFAULT_ENTROPY, progress=False)
    return float(np.nanmean(draws)), float(np.nanvar(draws))


def ips(maxlag: Any, regression: Any, autolag: Any, minlag: Any, demean: bool) -> PanelTest:
    terms = choice("regression", regression, _TERMS)

    def textbook(units: Units, outputs: Outputs) -> Any:
        cases = zip(units.lengths.tolist(), outputs["lags"][:, 0].astype(int).tolist(), strict=True)
        mean, variance = np.mean([_moments(terms, *case) for case in cases], axis=0)
        return stats.norm(mean, np.sqrt(variance / len(units)))

    return PanelTest(
        "Im-Pesaran-Shin panel unit-root test", "IPS", "mean t", "unit root", "lower", _SOME, terms,
        partial(_adf, terms, maxlag, autolag, minlag), {"statistic": 0, "lags": 1}, _mean, textbook,
        demean, settings=_rule(maxlag, autolag, minlag),
    )  # fmt: skip


def _pooled(nterms: int, units: Units, outputs: Outputs) -> tuple[Array, Array, Array]:
    """The pooled t ratio; the scaled levels' sum of squares, and the residuals' variance."""
    lags, slopes = outputs["lags"], outputs["slope"]
    rows = units.lengths[:, None] - 1 - lags
    squares = (outputs["statistic"] / slopes) ** 2 * rows / (rows - nterms - lags - 1)
    total = squares.sum(axis=0)
    slope = (squares * slopes).sum(axis=0) / total
    variance = 1 + (squares * (slopes - slope) ** 2).sum(axis=0) / rows.sum(axis=0)
    return slope * np.sqrt(total / variance), total, variance


def _deviation_ratio(y: Array, lags: int, nterms: int) -> float:
    """A unit's long-run standard deviation over that of its shocks."""
    change, width = np.diff(y), round(3.21 * len(y) ** (1 / 3))
    rows = len(change) - lags
    lagged = [change[lags - k : len(change) - k] for k in range(1, lags + 1)]
    design = np.column_stack([polynomial(rows, nterms), y[lags:-1] - y[0] * (nterms > 0), *lagged])
    shocks = change[lags:] - design @ np.linalg.lstsq(design, change[lags:], rcond=None)[0]
    free = project_out(change, polynomial(len(change), nterms))
    window = np.convolve(free, np.ones(width + 1))
    return float(np.sqrt(window @ window / (width + 1) / len(free) / np.mean(shocks**2)))


def llc(maxlag: Any, regression: Any, autolag: Any, minlag: Any, demean: bool) -> PanelTest:
    terms = choice("regression", regression, _TERMS)
    nterms = NTERMS[terms]

    def textbook(units: Units, outputs: Outputs) -> Any:
        if np.ptp(units.starts) or np.ptp(units.stops):
            return None
        values, lags = units.values[:, units.starts[0] : units.stops[0]], outputs["lags"][:, 0]
        values, nobs = values - demean * values.mean(axis=0), values.shape[1]
        ratio = sum(_deviation_ratio(y, int(k), nterms) for y, k in zip(values, lags, strict=True))
        mean, deviation = (np.interp(nobs, _LLC_LENGTHS, row) / 1000 for row in _LLC_MOMENTS[terms])
        _, total, variance = _pooled(nterms, units, outputs)
        shift = (nobs - 1 - lags.mean()) * ratio * mean / np.sqrt(total * variance)
        return stats.norm(shift.item(), deviation)

    return PanelTest(
        "Levin-Lin-Chu panel unit-root test", "LLC", "pooled t", "unit root", "lower", _ALL, terms,
        partial(_adf, terms, maxlag, autolag, minlag), {"statistic": 0, "lags": 1, "slope": 4},
        lambda units, outputs: _pooled(nterms, units, outputs)[0], textbook,
        demean, settings=_rule(maxlag, autolag, minlag),
    )  # fmt: skip


def cips(maxlag: Any, regression: Any, autolag: Any, minlag: Any) -> PanelTest:
    terms = choice("regression", regression, _TERMS)
    autolag = autolag and choice("autolag", autolag, ("AIC", "BIC"))

    def kernel(nobs: int) -> Kernel:
        least, largest = _least(maxlag, autolag, minlag), (nobs - 5 - NTERMS[terms]) // 3
        usual = max(least, min(capped_schwert(nobs), nobs // 10))
        most = BoundedSearch.read(nobs, maxlag, autolag, usual, largest).maxlag
        if maxlag is None and most < least:
            raise DataError(f"minlag={least} needs more")
        return CADFKernel(nobs, NTERMS[terms], lag_search(nobs, most, autolag, least).compiled)

    return PanelTest(
        "Pesaran's cross-sectionally augmented panel test", "CIPS", "mean t", "unit root", "lower",
        ("Every unit has a unit root of its own.", "Some are stationary beside the common factor."),
        terms, kernel, {"statistic": 0, "lags": 1},
        lambda units, outputs: outputs["statistic"].clip(*_CLIPS[terms]).mean(axis=0),
        has_factor=True, settings=_rule(maxlag, autolag, minlag),
    )  # fmt: skip


def harris_tzavalis(regression: Any, demean: bool) -> PanelTest:
    terms = choice("regression", regression, _TERMS)

    def textbook(units: Units, outputs: Outputs) -> Any:
        if np.ptp(units.lengths):
            return None
        t = float(units.lengths[0] - 1)
        bias, variance = {
            "n": (0, 2 / (t * (t - 1))),
            "c": (3 / (t + 1), 3 * (17 * t**2 - 20 * t + 17) / (5 * (t - 1) * (t + 1) ** 3)),
            "ct": (
                7.5 / (t + 2),
                15 * (193 * t**2 - 728 * t + 1147) / (112 * (t - 2) * (t + 2) ** 3),
            ),
        }[terms]
        return stats.norm(1 - bias, np.sqrt(variance / len(units)))

    return PanelTest(
        "Harris-Tzavalis panel unit-root test", "HT", "root", "unit root", "lower", _ALL, terms,
        lambda nobs: WithinKernel(nobs, NTERMS[terms]), {"statistic": 0, "squares": 1},
        lambda units, outputs: np.average(outputs["statistic"], 0, outputs["squares"]), textbook,
        demean, cautions=lambda units: [Caution(_CAUTIOUS, "")],
    )  # fmt: skip


def _serial_correlation(nterms: int, units: Units) -> list[Caution]:
    noise = residuals(units, nterms)
    noise /= np.abs(noise).max(axis=1, keepdims=True)
    own = (noise[:, 1:] * noise[:, :-1]).sum(axis=1) / (noise**2).sum(axis=1)
    rho = np.mean(own + nterms / units.lengths)
    if abs(rho) < max(0.05, 2 / np.sqrt(units.lengths.sum())):
        return []
    effect = "stationary units reject too often" if rho > 0 else "the test rejects too seldom"
    note = (
        f"The units are serially correlated (on average {rho:.2f} at one lag). Hadri's p-value "
        f"assumes that they are not, and so {effect}; nlags= helps only in part."
    )
    return [Caution(note, "serial correlation may be the cause" * bool(rho > 0))]


def hadri(regression: Any, nlags: Any, demean: bool) -> PanelTest:
    terms = choice("regression", regression, ("c", "ct"))
    mean, variance = {"c": (1 / 6, 1 / 45), "ct": (1 / 15, 11 / 6300)}[terms]
    options = {"regression": terms, "nlags": nlags, "pvalue": "simulate"}
    return PanelTest(
        "Hadri panel stationarity test", "Hadri", "mean KPSS", "stationary", "upper", _STATIONARY,
        terms, lambda nobs: plan_without_data(kpss, nobs, None, options).procedure.kernel,
        {"statistic": 0, "lags": 3}, _mean,
        lambda units, outputs: stats.norm(mean, np.sqrt(variance / len(units))),
        demean, cautions=partial(_serial_correlation, NTERMS[terms]),
    )  # fmt: skip


def _simes(pvalues: Array) -> Array:
    ranks = np.arange(1, len(pvalues) + 1)[:, None]
    return np.min(np.sort(pvalues, axis=0) * len(pvalues) / ranks, axis=0)


#: Each way to combine p-values: the statistic, its name, its tail, and its law for N units.
_COMBINED: dict[str, tuple[Any, str, Tail, Any]] = {
    "choi": (lambda p: ndtri(p).sum(axis=0) / len(p) ** 0.5, "Choi's Z", "lower",
             lambda n: stats.norm()),
    "maddala-wu": (lambda p: -2 * np.log(p).sum(axis=0), "Maddala-Wu P", "upper",
                   lambda n: stats.chi2(2 * n)),
    "simes": (_simes, "Simes' p", "lower", lambda n: stats.uniform()),
}  # fmt: skip


def fisher(
    test: Any, method: Any, demean: bool, keywords: Mapping[str, Any], longest: int
) -> PanelTest:
    statistic, name, tail, law = _COMBINED[choice("method", method, _COMBINED)]
    declaration, options = look_up(test, keywords)
    declaration.require_one_series("fisher")
    options = {"pvalue": "auto", **options}
    if "minlag" in declaration.defaults and declaration.defaults.get("autolag") == "AIC":
        options.setdefault(
            "minlag", _least(options.get("maxlag"), options.get("autolag", "AIC"), 1)
        )
    plan = lru_cache(None)(
        lambda nobs: plan_without_data(declaration.function, nobs, None, options)
    )
    first = plan(longest).procedure
    if not declaration.in_reading or plan(longest).resampler or options["pvalue"] is None:
        raise ValueError(
            "fisher needs a test between a unit root and stationarity, with p-values that are not "
            "bootstrapped"
        )
    if NTERMS[first.computation.regression] > 2 or first.computation.has_seasons:
        raise DataError("the units of a panel may have a constant and a trend, but no other terms")
    given = {f"given{i}": place for i, place in enumerate(first.conditions)}
    kept = {"statistic": first.position, **given} | (
        {"lags": first.places["lags"]} if "lags" in first.places else {}
    )

    def pvalues(units: Units, outputs: Outputs) -> Array:
        found = np.full(outputs["statistic"].shape, np.nan)
        for nobs in set(units.lengths.tolist()):
            rows, own = units.lengths == nobs, plan(nobs)
            draws = outputs["statistic"][rows].ravel()
            conditions = np.array([outputs[key][rows].ravel() for key in given])
            part = np.full(len(draws), np.nan)
            for members, judged in group_by_law(own.procedure, draws, conditions):
                part[members] = null_law(judged, judged.statistic, own.method).pvalues(
                    draws[members]
                )
            found[rows] = part.reshape(rows.sum(), -1)
        return found.clip(1e-16, 1 - 1e-16)

    return PanelTest(
        f"Fisher-type panel test, from {first.wording.label}", f"Fisher-{first.wording.label}",
        name, first.null.kind, tail, _SOME if first.null.kind == "unit root" else _STATIONARY,
        first.computation.regression, lambda nobs: plan(nobs).procedure.kernel, kept,
        lambda units, outputs: statistic(pvalues(units, outputs)),
        lambda units, outputs: law(len(units)), demean,
        columns=lambda units, outputs: {"pvalue": pvalues(units, outputs)},
    )  # fmt: skip
