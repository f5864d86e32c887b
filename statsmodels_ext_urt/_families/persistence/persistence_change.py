"""The ratio tests for a change in persistence."""

from collections.abc import Hashable, Mapping
from typing import Any, Literal, NamedTuple

import pandas as pd

from ..._engine.breaks import along_grid, with_known_date
from ..._engine.contract import Computation, Null, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.finding import Finding
from ..._engine.lags import LagRule
from ..._engine.procedure import Procedure
from ..._engine.process import WHITE_NOISE
from ..._engine.terms import AROUND, NTERMS
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._inputs.sample import Sample
from ..._results.call import evaluate, usual_result
from ..._typing import Data, Missing, Polynomial, PValue, Seed
from .split import DIRECTIONS, ChangeResult, Split, direction_of
from .split_kernel import RatioKernel

Direction = Literal["either", "0to1", "1to0"]
_LABEL = "Persistence ratio"
_FUNCTIONALS = ("mean", "max", "exp")
_STATISTICS = tuple(f"{name} {direction}" for name in _FUNCTIONALS for direction in DIRECTIONS)
#: At one date the mean is the ratio itself, and the other two add nothing.
_AT_ONE_DATE = tuple(name.replace("mean", "ratio") for name in _STATISTICS)

_NAMES = {"mean": "Mean", "max": "Maximum", "exp": "Mean exponential", "ratio": "Ratio"}
_WORDS = {
    f"{name} {direction}": f"{word}, {change}"
    for name, word in _NAMES.items()
    for direction, change in DIRECTIONS.items()
}


class Unstudentised(LagRule):
    """The plain ratio, which estimates no variance."""

    @property
    def variant(self) -> str:
        return "plain"


class PersistenceChange(NamedTuple):
    regression: Polynomial
    nlags: int | None
    direction: Direction
    statistic: Literal["mean", "max", "exp"]
    trim: float
    break_index: int | None = None
    break_date: Hashable = None

    def for_sample(self, sample: Sample) -> "PersistenceChange":
        return with_known_date(self, sample)

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        split = Split.read(nobs, self.regression, self.trim, _LABEL, self.break_index)
        functional = choice("statistic", self.statistic, _FUNCTIONALS)
        direction = choice("direction", self.direction, DIRECTIONS)
        names, count = _STATISTICS, len(_STATISTICS)
        if split.is_known:
            functional, names, count = "ratio", _AT_ONE_DATE, len(DIRECTIONS)
        outputs = (*names[count:], *(f"break_index:{name}" for name in names), "lags")
        terms, is_plain = split.terms, self.nlags is None
        rule = Unstudentised() if is_plain else split.bandwidth(self.nlags)
        kernel = RatioKernel(nobs, split.degree, split.margins, getattr(rule, "lags", -1))

        def rises(outputs: Mapping[str, Any]) -> Any:
            if direction != "either":
                return direction == "0to1"
            return outputs[f"{functional} 0to1"] >= outputs[f"{functional} 1to0"]

        def path(found: Finding) -> pd.Series:
            before, after = kernel.scores(found.sample.values)
            ratios = after / before if (up := rises(found.row)) else before / after
            return along_grid(ratios, split.grid, found.sample, f"ratio, {direction_of(up)}")

        def resize(other: int) -> "PersistenceChange":
            return self._replace(break_index=round(split.margins[0] * other / nobs) - 1)

        change = "I(0) to I(1), or back" if direction == "either" else DIRECTIONS[direction]
        wording = Wording(
            "Ratio test for a change in persistence",
            _LABEL,
            (
                f"The series is stationary around {AROUND[terms]} throughout.",
                f"Its persistence changes from {change}.",
            ),
            labels=_WORDS,
            settings={"Ratio": "plain" if is_plain else "studentised"},
        )
        others = "a change in variance, a unit root throughout or " if is_plain else ""
        caution = f"This test also rejects after {others}a shift in level or trend"
        statistic, fitted = f"{functional} {direction}", 2 * NTERMS[terms]
        return Procedure(
            self,
            Computation(kernel, names[:count], statistic, terms, outputs, rule, parameters=fitted),
            Null(
                "stationary",
                "upper",
                WHITE_NOISE,
                split.tables("ratio", self.trim),
                resize=resize if split.is_known else None,
            ),
            split.wording(wording, rises, f"{caution}: see break_or_persistence."),
            split.extras(rises, path),
        )


@declares(PersistenceChange, in_reading=False)
@documented
def persistence_change(
    x: Data,
    regression: Polynomial = "c",
    nlags: int | None = 0,
    *,
    direction: Direction = "either",
    statistic: Literal["mean", "max", "exp"] = "mean",
    trim: float = 0.2,
    break_index: int | None = None,
    break_date: Hashable = None,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> ChangeResult:
    """Ratio test of stationarity throughout, against a change between I(0) and I(1).

    At each candidate date it divides the KPSS statistic of the later stretch by that of the
    earlier one. A shift in level or trend also makes it reject: see `break_or_persistence`.

    Parameters
    ----------
    {x}
    {polynomial}
    nlags : int or None, default 0
        The lags of the Bartlett variance that studentises each stretch (Leybourne and Taylor
        2004). None gives Kim's plain ratio, which also rejects after a change in variance and
        for most series with a unit root throughout.
    direction : {"either", "0to1", "1to0"}, default "either"
        The alternative: a change from I(0) to I(1), the reverse, or the larger of the two.
    statistic : {"mean", "max", "exp"}, default "mean"
        How the ratios K of all dates are combined; "exp" is ``log(mean(exp(K / 2)))``.
    trim : float, default 0.2
        The share of the sample at each end that holds no candidate date.
    break_index : int, optional
        A known date: the zero-based position of the old regime's last observation. The statistic
        is then the ratio at that date, whatever `statistic` and `trim` are.
    break_date : label, optional
        The same, by index label.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. ``direction`` is "I(0) to I(1)" or
        "I(1) to I(0)", ``break_date`` is the last date before that change, and ``path`` holds
        its ratio at each candidate date. ``details`` has all nine statistics.

    See Also
    --------
    cusum_of_squares : The same alternative, with a unit root throughout as the null.

    References
    ----------
    Afonso Rodríguez, J. A. (2010). Cambios en persistencia o cambio estructural en las series de
    comercio internacional de Canarias. Working paper DT-E-2010-01.

    Busetti, F. and Taylor, A. M. R. (2004). Tests of stationarity against a change in persistence.
    Journal of Econometrics 123, 33-66.

    Kim (2000), and Kim, Belaire-Franch and Badillo Amador (2002).

    Leybourne, S. and Taylor, A. M. R. (2004). On tests for changes in persistence. Economics
    Letters 84, 107-115.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> quarters = pd.period_range("1959Q1", "2009Q3", freq="Q")
    >>> inflation = macrodata.load_pandas().data["infl"].set_axis(quarters).iloc[1:]
    >>> result = urt.persistence_change(inflation)
    >>> result.reject(), result.direction, str(result.break_date)
    (True, 'I(1) to I(0)', '1982Q2')
    """
    options = PersistenceChange(
        regression, nlags, direction, statistic, trim, break_index, break_date
    )
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(ChangeResult, outcome, result_object)
