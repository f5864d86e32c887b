"""The sup ADF tests for explosive episodes, of Phillips, Shi and Yu (2015)."""

import math
from functools import partial
from typing import Any, Literal, NamedTuple

import pandas as pd

from ..._engine.contract import Computation, Extras, Null, Options, Tables, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.lags import LagSearch
from ..._engine.nulls.wild import signed_changes
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._inputs.gate import read_series
from ..._inputs.limits import MAX_LAGS, check_duration, check_limit
from ..._inputs.options import choice, fraction, integer
from ..._results.call import evaluate
from ..._results.outcome import Later
from ..._results.result import Result, make_result
from ..._typing import Data, Missing, PValue, Seed
from .episodes import Dating, draw_episodes, draw_sequence
from .explosive_kernel import ExplosiveKernel

_STATISTICS = ("GSADF", "SADF")


def usual_window(nobs: int) -> int:
    """The authors' rule."""
    return int(0.01 * nobs + 1.8 * math.sqrt(nobs) + 1e-9)


class _Fixed(LagSearch):
    def scaled(self, ratio: float) -> dict[str, Any]:
        return {"lags": round(self.maxlag * ratio)}

    @property
    def without_lags(self) -> dict[str, Any]:
        return {"lags": 0}


class Explosive(NamedTuple):
    lags: int
    statistic: Literal["GSADF", "SADF"]
    min_window: int | None
    min_duration: int | None
    level: float

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        lags, usual = integer("lags", self.lags), usual_window(nobs)
        check_limit("lags", lags, MAX_LAGS)
        window = (
            max(usual, lags + 4)
            if self.min_window is None
            else integer("min_window", self.min_window, lags + 4)
        )
        require_length(nobs, window + lags + 1, "explosive", f"lags={lags} and windows of {window}")
        duration = int(math.log(nobs)) if self.min_duration is None else self.min_duration
        dating = Dating(
            lags, window, integer("min_duration", duration, 1), fraction("level", self.level)
        )
        kernel, statistic = (
            ExplosiveKernel(nobs, lags, window),
            choice("statistic", self.statistic, _STATISTICS),
        )
        check_duration(kernel.cost, "the search over windows")

        def resize(length: int) -> Options:
            keeps_rule = window == usual and length >= nobs
            shorter = max(round(window * length / nobs), round(lags * length / nobs) + 4)
            return self._replace(min_window=None if keeps_rule else shorter)

        def notes(found: Finding) -> list[str]:
            note = 'Changing volatility can pass for a bubble; pvalue="bootstrap" allows for it.'
            return [note] * bool(found.rejects() and found.plan.resampler is None)

        def attributes(found: Finding) -> dict[str, Any]:
            parts = {"sequence": dating.sequence, "episodes": dating.episodes, "_runs": dating.runs}
            return {name: Later(partial(make, found)) for name, make in parts.items()}

        rule = _Fixed(None, 0, lags, False)
        return Procedure(
            self,
            Computation(kernel, _STATISTICS, statistic, "c", ("lags",), rule),
            Null(
                "unit root", "upper", RANDOM_WALK,
                Tables(__file__, "explosive", 0.5) if window == usual else None,
                bootstraps={"bootstrap": signed_changes}, resize=resize,
            ),
            Wording(
                "Sup ADF tests for explosive episodes", statistic,
                ("The series has a unit root throughout.", "It is explosive for a time."),
                settings={"Shortest window": f"{window} rows"},
                notes=notes, conclusion=dating.conclusion,
                undefined="every window from the first date is singular",
            ),
            Extras(attributes),
        )  # fmt: skip


class ExplosiveResult(Result):
    sequence: pd.DataFrame
    episodes: pd.DataFrame
    _drawings = {"series": draw_episodes, "sequence": draw_sequence}  # noqa: RUF012


@declares(Explosive, in_reading=False, follows_regression=False)
@documented
def explosive(
    x: Data,
    lags: int = 0,
    *,
    statistic: Literal["GSADF", "SADF"] = "GSADF",
    min_window: int | None = None,
    min_duration: int | None = None,
    level: float = 0.05,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> ExplosiveResult:
    """Test for explosive episodes, such as bubbles, and date them.

    Parameters
    ----------
    {x}
    lags : int, default 0
        The lagged changes in each window's ADF regression.
    statistic : {"GSADF", "SADF"}, default "GSADF"
        The largest t ratio of all windows, or of those that start at the first date.
    min_window : int, optional
        The fewest regression rows; by default ``floor(0.01 * T + 1.8 * sqrt(T))``.
    min_duration : int, optional
        The fewest dates in an episode; by default ``floor(log(T))``.
    level : float, default 0.05
        The level at which episodes are dated.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. ``sequence`` is the dated
        backward statistic with its pointwise critical values. ``episodes`` has the ``start``,
        ``peak`` (of the statistic) and ``end`` of each run above them whose peak passes GSADF's
        critical value, whether it is ``ongoing``, and its ``direction``: a "falling" one is a
        crash. ``plot()`` shades them.

    References
    ----------
    Phillips, P. C. B., Shi, S. and Yu, J. (2015). Testing for multiple bubbles: historical episodes
    of exuberance and collapse in the S&P 500. International Economic Review 56, 1043-1078.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> unemployment = macrodata.load_pandas().data["unemp"]
    >>> round(urt.explosive(unemployment, 1, pvalue=None).statistic, 3)
    0.456
    """
    options = Explosive(lags, statistic, min_window, min_duration, level)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    items = (outcome.statistic, outcome.pvalue, outcome.lags, outcome.critical_values)
    return make_result(ExplosiveResult, outcome, items[:2] if result_object else items)
