"""The range unit-root test, a drop-in for statsmodels'."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from statsmodels.stats.diagnostic import ResultsStore
from statsmodels.tools.sm_exceptions import InterpolationWarning
from statsmodels.tsa import stattools

from ..._engine.contract import Computation, Null, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.nulls.laws import Law
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._errors import warn
from ..._inputs.gate import read_series
from ..._results.call import as_numpy, evaluate
from ..._results.result import Result, make_result
from ..._typing import Array, Data, DropInPValue, Missing, Seed
from .range_kernel import RangeKernel

#: Taken now, since ours may be put in its place.
_THEIRS = stattools.range_unit_root_test
_LEVELS = np.array([0.01, 0.025, 0.05, 0.1, 0.9, 0.95])
#: statsmodels' 90% point at each length of its table: the one column that no result shows.
_NINETY = {
    25: 2.4863, 50: 2.6821, 100: 2.8317, 150: 2.8915, 200: 2.9308, 250: 2.9571,
    500: 3.0207, 1000: 3.0653, 2000: 3.0948, 3000: 3.1054, 4000: 3.1165, 5000: 3.1252,
}  # fmt: skip


@cache
def _points(nobs: int) -> Array:
    keywords = {"result_object": False} if hasattr(stattools, "RURResult") else {}
    usual = np.minimum(np.arange(nobs), round(2 * nobs**0.5))  # so that it does not warn
    return np.array([*sorted(_THEIRS(usual, **keywords)[2].values()), _NINETY[nobs]])


class _StepLaw(Law):
    """statsmodels' p-value: the first of its levels whose critical value is not reached."""

    source, detail, clips, tail = "statsmodels: Aparicio et al. (2006)", "six levels", True, "lower"

    def __init__(self, nobs: int) -> None:
        low, high = max(n for n in _NINETY if n <= nobs), min(n for n in _NINETY if n >= nobs)
        slope = (_points(high) - _points(low)) / max(1, high - low)
        self.points, self.span = _points(low) + slope * (nobs - low), (0.01, 0.95)

    def cdf(self, statistics: Array) -> Array:
        return _LEVELS[np.searchsorted(self.points, statistics, "right")]

    def critical_values(self, rows: int) -> Any:
        return dict(zip(("10%", "5%", "2.5%", "1%"), self.points[3::-1], strict=True))

    def curve(self) -> tuple[Array, Array]:
        return self.points, _LEVELS[:5]


class Range(NamedTuple):
    def procedure(self, nobs: int, nseries: int) -> Procedure:
        require_length(nobs, 5, "the range test", "any options")
        laws: dict[str, Any] = {
            "statsmodels": lambda _: _StepLaw(nobs) if 25 <= nobs <= 5000 else None
        }
        refused = {"asymptotic": ("the range test", "its law is discrete. Use 'auto'.")}
        return Procedure(
            self,
            Computation(RangeKernel(nobs), ("RUR",), "RUR", "c"),
            Null(
                "unit root",
                "lower",
                RANDOM_WALK,
                laws=laws,
                refused=refused,
                shortest_stand_in=None,
            ),
            Wording("Range unit-root test", "RUR"),
        )


class RangeResult(Result):
    resstore: ResultsStore | None


@declares(Range, follows_regression=False, is_drop_in=True, single_call_only=("store",))
@documented
def range_unit_root_test(
    x: Data,
    store: bool = False,
    *,
    pvalue: DropInPValue = "statsmodels",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> RangeResult:
    """Range test of a unit root, which counts new records; a drop-in for statsmodels' function.

    A monotonic transformation leaves it unchanged. It allows for no trend, and negative serial
    correlation in the changes makes it reject too often unless ``pvalue="robust"``.

    Parameters
    ----------
    {x}
    store : bool, default False
        Also return statsmodels' ``ResultsStore``.
    pvalue : {"statsmodels", "auto", "simulate", "bootstrap", "robust", None}
        statsmodels' own, the default, is one of six levels, for 25 to 5,000 observations; at other
        lengths it is simulated, as "auto" always is.
    {common}

    Returns
    -------
    Result
        It unpacks as ``(statistic, pvalue, critical_values)``, and then ``resstore`` if stored.

    References
    ----------
    Aparicio, F., Escribano, A. and Sipols, A. E. (2006). Range unit-root (RUR) tests: robust
    against nonlinearities, error distributions, structural breaks and outliers. Journal of Time
    Series Analysis 27, 545-576.

    Examples
    --------
    >>> urt.range_unit_root_test(urt.Process(rho=0).sample(200, rng=0), pvalue="auto").reject()
    True
    """
    found, stored = evaluate(Range(), read_series(x, missing), pvalue, reps, rng), None
    if found.law.clips and found.pvalue in found.law.span:
        side = "smaller" if found.pvalue == found.law.span[0] else "larger"
        warn(
            "The test statistic is outside of the range of p-values available in the look-up "
            f"table. The actual p-value is {side} than the p-value returned.",
            InterpolationWarning,
        )
    if store:
        stored = ResultsStore()
        stored.nobs = found.nobs
        stored.H0, stored.HA = "The series is not stationary", "The series is stationary"
    found.added = {"resstore": stored}
    items = as_numpy((found.statistic, found.pvalue, found.law.critical_values(found.nobs), stored))
    if result_object:
        return make_result(RangeResult, found, items[:2], "RURResult")
    return make_result(RangeResult, found, items[: 3 + bool(store)])
