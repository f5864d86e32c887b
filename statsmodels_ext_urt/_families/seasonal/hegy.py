"""The HEGY test of a unit root at each seasonal frequency."""

import math
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from ..._engine.contract import Computation, Extras, Options, Wording
from ..._engine.declaration import declares
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, schwert
from ..._engine.nulls.laws import rejects
from ..._engine.procedure import Procedure
from ..._engine.regression import Regression, Term, series_name, trend_terms
from ..._engine.seasons import dummy_terms, read_period, seasonal_words, with_dummies
from ..._engine.terms import NTERMS
from ..._inputs.gate import read_series
from ..._inputs.limits import MAX_STORED_VALUES, check_limit
from ..._inputs.options import choice, flag, integer
from ..._inputs.periods import first_season
from ..._inputs.sample import Sample
from ..._numerics.fitting.cycles import CycleKernel
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import AnyTerms, Autolag, Data, Missing, PValue, Seed, Tail
from . import frequencies
from .frequencies import SeasonalResult, SeasonalSearch, SeasonalWalk, harmonic_names, listed


class HEGY(NamedTuple):
    period: int | None
    maxlag: int | None
    regression: AnyTerms
    autolag: Autolag
    seasonal: bool
    statistic: str | int

    def for_sample(self, sample: Sample) -> Options:
        return frequencies.resolved(self, sample)

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms, s = choice("regression", self.regression, NTERMS), self.period
        s = read_period("period", s, nobs, "HEGY")
        check_limit("period", s, frequencies.MAX_PERIOD, frequencies.TOO_LONG)
        means = s if flag("seasonal", self.seasonal) and terms != "n" else 1
        spare = nobs - 2 * s - NTERMS[terms] - means + 1
        require_length(nobs, nobs - spare + 1, "HEGY", f"period={s} and these terms")
        usual = min(max(schwert(nobs), s + 1), spare // 4)
        rule = SeasonalSearch.read(nobs, self.maxlag, self.autolag, usual, (spare - 1) // 2, s)
        check_limit("The size of the regression", nobs * (s + rule.maxlag), MAX_STORED_VALUES)
        names = (*map(str, range(s // 2 + 1)), "seasonal", "all")
        asked = self.statistic
        chosen = choice(
            "statistic",
            asked if isinstance(asked, str) else str(integer("statistic", asked)),
            names,
        )
        tails: dict[str, Tail] = {str(j): "lower" for j in range(s // 2 + 1) if 2 * j % s == 0}
        kernel = CycleKernel(nobs, s, means, NTERMS[terms], rule.compiled)
        null = {"seasonal": "every seasonal frequency", "all": "every frequency"}.get(chosen)
        null = null or ("the zero frequency" if chosen == "0" else f"harmonic {chosen}")
        other = "One or more of them" if chosen in names[-2:] else "That frequency"
        return Procedure(
            self,
            with_dummies(Computation(kernel, names, chosen, terms, SEARCH_OUTPUTS, rule), means),
            frequencies.walk_null(
                SeasonalWalk(s, False), f"hegy-{terms}{'-dummies' * (means > 1)}", "upper", tails
            ),
            Wording(
                "HEGY seasonal unit-root test", "HEGY",
                (f"There is a unit root at {null}.", f"{other} has none."),
                seasonal_words(terms, means), {"Period": str(s)},
                labels=partial(_labels, s), conclusion=partial(_conclusion, s),
            ),
            Extras(
                lambda found: {
                    **frequencies.attributes(found.sample, s), "unit_roots": _roots(s, found)
                },
                regression=partial(_regression, s, means),
            ),
        )  # fmt: skip


def _labels(period: int, found: Finding) -> dict[str, str]:
    names = enumerate(harmonic_names(found.sample, period))
    labels = {str(j): f"{name} ({'F' if 2 * j % period else 't'})" for j, name in names}
    return labels | {"seasonal": "all seasonal (F)", "all": "all (F)"}


def _roots(period: int, found: Finding) -> tuple[int, ...] | None:
    laws = [found.law_of(str(j)) for j in range(period // 2 + 1)]
    decisions = [
        rejects(law.pvalue(found.outputs[j]), law.span, 0.05) for j, law in enumerate(laws)
    ]
    return None if None in decisions else tuple(j for j, no in enumerate(decisions) if not no)


def _factor(period: int, j: int) -> str:
    if 2 * j % period == 0:
        return "(1 + L)" if j else "(1 - L)"
    b = round(2 * math.cos(2 * math.pi * j / period), 3)
    middle = f" {'-' if b > 0 else '+'} {f'{abs(b):g}' * (abs(b) != 1)}L" if b else ""
    return f"(1{middle} + L^2)"


def _conclusion(period: int, found: Finding) -> str:
    roots, names = _roots(period, found), harmonic_names(found.sample, period)
    if not roots:
        return "" if roots is None else "No frequency has a unit root: take no difference."
    if len(roots) == len(names):
        return f"A unit root is not rejected at any frequency: take the difference 1 - L^{period}."
    words = f"A unit root is not rejected at {listed([names[j] for j in roots])}"
    if roots == (0,):
        return f"{words}: take a first difference, and use dummies for any seasonal pattern."
    product = "".join(_factor(period, j) for j in roots)
    product = product if len(roots) < 7 else "the product of their factors"
    return f"{words}. The filter is {product}; the difference 1 - L^{period} would remove more."


def _regression(period: int, means: int, found: Finding) -> Regression:
    y, name, lags = found.sample.values, series_name(found), found.lags
    change, levels, tested = np.r_[[np.nan] * period, y[period:] - y[:-period]], [], {}
    for j in range(period // 2 + 1):
        angles = 2 * np.pi * j / period * np.arange(1, period + 1)
        for wave in (np.cos, np.sin)[: 1 + bool(2 * j % period)]:
            values = np.r_[[np.nan] * (period - 1), np.convolve(y, wave(angles), "valid")]
            levels.append(Term(f"{wave.__name__}{j}({name}(-1))", values, 1))
            tested[levels[-1].name] = str(j)
    lagged = [Term(f"D{period}({name}(-{k}))", change, k, True) for k in range(1, lags + 1)]
    seasons = dummy_terms(len(y), means, first_season(found.sample, period))
    terms = [*levels, *lagged, *trend_terms(found, period + lags), *seasons]
    return Regression(Term(f"D{period}({name})", change), terms, tested)


class HEGYResult(SeasonalResult, SearchResult):
    unit_roots: tuple[int, ...] | None


@declares(HEGY, in_reading=False)
@frequencies.seasonally_documented
def hegy(
    x: Data,
    period: int | None = None,
    maxlag: int | None = None,
    regression: AnyTerms = "c",
    autolag: Autolag = "MAIC",
    *,
    seasonal: bool = True,
    statistic: Literal["seasonal", "all"] | int = "seasonal",
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> HEGYResult:
    """HEGY test of a unit root at the zero frequency and at each seasonal one.

    Parameters
    ----------
    {x}
    {period}
    maxlag : int, optional
        The most lagged seasonal differences searched, or their number with ``autolag=None``. The
        default is ``ceil(12 * (T / 100) ** 0.25)`` or one more than the period, whichever is
        larger, and at most a quarter of the spare degrees of freedom.
    regression : {"c", "ct", "ctt", "n"}, default "c"
        A constant; also a linear trend; also a quadratic one; or no deterministic terms.
    {autolag}
    seasonal : bool, default True
        Whether seasonal dummies take the place of the constant. Without them the p-values hold
        only for a series with no fixed pattern.
    statistic : {"seasonal", "all"} or int, default "seasonal"
        The one reported: the F of the seasonal frequencies or of all, or a harmonic's own.
    {seasonal_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does. ``details`` has a row for each harmonic, from
        "0", and for the two joint tests. ``unit_roots`` lists the harmonics not rejected at 5%.

    References
    ----------
    Hylleberg, S., Engle, R. F., Granger, C. W. J. and Yoo, B. S. (1990). Seasonal integration and
    cointegration. Journal of Econometrics 44, 215-238.

    Examples
    --------
    >>> urt.hegy(urt.Process().sample(200, rng=0), period=4).unit_roots
    (0,)
    """
    options = HEGY(period, maxlag, regression, autolag, seasonal, statistic)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(HEGYResult, outcome, result_object)
