"""The Canova-Hansen test of a stable seasonal pattern."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from ..._engine.contract import Computation, Extras, Null, Tables, Wording
from ..._engine.declaration import declares
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import Bandwidth, bandwidth
from ..._engine.procedure import Procedure
from ..._engine.process import WHITE_NOISE
from ..._engine.regression import Regression, Term, on_trend, series_name
from ..._engine.seasons import dummy_terms, read_period, seasonal_words, with_dummies
from ..._engine.terms import NTERMS, POLYNOMIALS
from ..._inputs.gate import read_series
from ..._inputs.limits import MAX_LAGS, check_limit
from ..._inputs.options import choice, integer
from ..._inputs.periods import first_season
from ..._inputs.sample import Sample
from ..._results.call import evaluate, usual_result
from ..._typing import Array, Data, Missing, Polynomial, PValue, Seed
from . import frequencies
from .canova_hansen_kernel import CanovaHansenKernel
from .frequencies import SeasonalResult, harmonic_names, listed, season_names

Form = Literal["trigonometric", "dummy"]


@dataclass(frozen=True)
class _Bandwidth(Bandwidth):
    lost: int = 0

    def rows(self, nobs: int, lags: int) -> int:
        return nobs - self.lost


def _regressors(form: str, period: int, first: int) -> tuple[Array, list[list[int]]]:
    """The values of the tested regressors, and the ones that make each harmonic or season."""
    if form == "dummy":
        return np.roll(np.eye(period), 1 - first, axis=1), [[i] for i in range(period)]
    angles = 2 * np.pi / period * np.outer(np.arange(1, period // 2 + 1), np.arange(period))
    waves = np.stack([np.cos(angles), np.sin(angles)], axis=1).reshape(-1, period)[: period - 1]
    return waves, [[*range(i, min(i + 2, period - 1))] for i in range(0, period - 1, 2)]


class CanovaHansen(NamedTuple):
    period: int | None
    nlags: int | None
    form: Form
    ar: int
    regression: Polynomial
    subset: Any
    #: The season of the first row, where seasons are tested.
    first: int = 1

    def for_sample(self, sample: Sample) -> "CanovaHansen":
        options: CanovaHansen = frequencies.resolved(self, sample)
        first = first_season(sample, options.period) if str(self.form).lower() == "dummy" else 1
        return options._replace(first=first)

    def _members(self, count: int) -> list[int]:
        given = self.subset if np.ndim(self.subset) else [self.subset]
        numbers = sorted({integer("subset", number, 1) for number in given})
        if not numbers or numbers[-1] > count:
            raise ValueError(f"subset must hold numbers from 1 to {count}; got {self.subset!r}")
        return numbers

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        s = read_period("period", self.period, nobs, "Canova-Hansen")
        check_limit("period", s, frequencies.MAX_PERIOD, frequencies.TOO_LONG)
        terms, ar = choice("regression", self.regression, POLYNOMIALS), integer("ar", self.ar)
        form = choice("form", self.form, ("trigonometric", "dummy"))
        check_limit("ar", ar, MAX_LAGS)
        require_length(
            nobs, 2 * (s + ar) + NTERMS[terms], "Canova-Hansen", f"period={s} and ar={ar}"
        )
        lags = (
            s - 1 if self.nlags is None else bandwidth(nobs - ar, integer("nlags", self.nlags)).lags
        )
        rule = _Bandwidth(lags, name="period" if lags == s - 1 else None, lost=ar)
        basis, parts = _regressors(form, s, self.first)
        groups = {str(j): part for j, part in enumerate(parts, 1)} | {"joint": range(len(basis))}
        tested = "The seasonal pattern is"
        if self.subset is not None:
            members = self._members(len(parts))
            groups["subset"] = [i for j in members for i in parts[j - 1]]
            kind = "season" if form == "dummy" else "harmonic"
            tested = f"The pattern in {kind} {listed([*map(str, members)])} is"
        kernel = CanovaHansenKernel(nobs, NTERMS[terms], ar, lags, basis, list(groups.values()))
        computation = Computation(kernel, tuple(groups), [*groups][-1], terms, ("lags",), rule)
        tables = Tables(__file__, f"canova_hansen-{terms}-{s}")
        is_usual = (form, ar, self.subset) == ("trigonometric", 1, None)

        def labels(found: Finding) -> dict[str, str]:
            sample = found.sample
            names = season_names(sample, s) if form == "dummy" else harmonic_names(sample, s)[1:]
            return {str(j): name for j, name in enumerate(names, 1)}

        def conclusion(found: Finding) -> str:
            if not found.rejects():
                return "Seasonal dummies will do."
            names = labels(found).items()
            moving = [n for j, n in names if found.law_of(j).pvalue(found.row[j]) <= 0.05]
            where = f" It moves at {listed(moving)}." if moving else ""
            return f"The difference 1 - L^{s} removes a pattern that wanders.{where}"

        def regression(found: Finding) -> Regression:
            name, y = series_name(found), found.sample.values
            lagged = [Term(f"{name}(-{k})", y, k) for k in range(1, ar + 1)]
            return on_trend(found, dummy_terms(nobs, s, first_season(found.sample, s)) + lagged)

        return Procedure(
            self,
            with_dummies(computation, s),
            Null(
                "stationary", "upper", WHITE_NOISE, tables if is_usual else None,
                refused={"robust": ("a seasonal pattern", "its null model is not seasonal")},
                shortest_stand_in=80 * s,
            ),
            Wording(
                "Canova-Hansen seasonal stability test", "Canova-Hansen",
                (f"{tested} stable.", "It changes over time, as with a seasonal unit root."),
                seasonal_words(terms, s), {"Period": str(s), "Lags of the series": str(ar)},
                labels=labels, conclusion=conclusion,
            ),
            Extras(lambda found: frequencies.attributes(found.sample, s), regression=regression),
        )  # fmt: skip


@declares(CanovaHansen, in_reading=False)
@frequencies.seasonally_documented
def canova_hansen(
    x: Data,
    period: int | None = None,
    nlags: int | None = None,
    *,
    form: Form = "trigonometric",
    ar: int = 1,
    regression: Polynomial = "c",
    subset: int | Sequence[int] | None = None,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> SeasonalResult:
    """Canova-Hansen test of the null that a seasonal pattern is stable.

    Parameters
    ----------
    {x}
    {period}
    nlags : int, optional
        The lags of the Bartlett long-run covariance; by default one less than the period.
    form : {"trigonometric", "dummy"}, default "trigonometric"
        Test the harmonics, or the seasons' means. The latter also reacts to a wandering level.
    ar : int, default 1
        The lags of the series among the regressors. One absorbs a unit root at frequency zero.
    {polynomial}
    subset : int or sequence of int, optional
        Test only these harmonics or seasons. They count from 1, and seasons by the calendar.
    pvalue : {"auto", "simulate", "bootstrap", "asymptotic", None}, default "auto"
        "auto" allows for this length, period and bandwidth; "bootstrap" also for a variance that
        changes with time or season.
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. ``details`` has a row for each harmonic or season.

    References
    ----------
    Canova, F. and Hansen, B. E. (1995). Are seasonal patterns constant over time? A test for
    seasonal stability. Journal of Business and Economic Statistics 13, 237-252.

    Examples
    --------
    >>> walks = urt.Process().sample(50, size=4, rng=0)
    >>> urt.canova_hansen(walks.ravel(), period=4).reject()
    True
    """
    options = CanovaHansen(period, nlags, form, ar, regression, subset)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(SeasonalResult, outcome, result_object)
