"""The variance-ratio test of a random walk, at one horizon or several."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from ..._engine.contract import Computation, Extras, Null, Tables, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import require_length
from ..._engine.finding import Finding
from ..._engine.nulls.wild import signed_changes
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._inputs.gate import read_series
from ..._inputs.limits import check_duration
from ..._inputs.options import choice, flag, integer
from ..._results.call import evaluate, usual_result
from ..._results.outcome import Outcome
from ..._results.plots import GUIDE, axes, draw_only_data, finish, headline
from ..._results.result import Result
from ..._typing import Data, Missing, PValue, Seed
from .variance_ratio_kernel import VarianceRatioKernel

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_USUAL = (2, 4, 8, 16)


class VarianceRatio(NamedTuple):
    lags: Any
    regression: Literal["c", "ct", "n"]
    debiased: bool
    robust: bool

    def _horizons(self, nobs: int) -> tuple[int, ...]:
        given = self.lags if np.ndim(self.lags) else [self.lags]
        horizons = tuple(sorted({integer("lags", q, 2) for q in given}))
        if not horizons:
            raise ValueError("lags is empty; give at least one horizon")
        if horizons == _USUAL:
            horizons = tuple(q for q in horizons if 2 * q < nobs or q == 2)
        require_length(nobs, horizons[-1] + 3, "the variance ratio", f"a horizon of {horizons[-1]}")
        return horizons

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        drift, horizons = (
            choice("regression", self.regression, ("c", "ct", "n")) != "n",
            self._horizons(nobs),
        )
        form = flag("debiased", self.debiased), flag("robust", self.robust)
        kernel, names = VarianceRatioKernel(nobs, horizons, drift, *form), [*map(str, horizons)]
        check_duration(kernel.cost, "the variance ratio", "Use shorter horizons.")
        ratios, is_one = tuple(f"ratio{q}" for q in names), len(names) == 1
        is_usual = horizons == _USUAL and drift and all(form)

        def each(found: Finding) -> pd.DataFrame:
            rows = [
                (found.row[ratio], found.row[q], found.law_of(q).pvalue(found.row[q]))
                for q, ratio in zip(names, ratios, strict=True)
            ]
            return pd.DataFrame(
                rows, pd.Index(horizons, name="horizon"), ["ratio", "statistic", "pvalue"]
            )

        def ratio(found: Finding) -> float:
            return found.row[f"ratio{max(names, key=lambda q: abs(found.row[q]))}"]

        def conclusion(found: Finding) -> str:
            kind = "reverse" if ratio(found) < 1 else "continue"
            return f"Changes tend to {kind}. That is no evidence against a unit root." * bool(
                found.rejects()
            )

        return Procedure(
            self,
            Computation(
                kernel, ("max", *names), names[0] if is_one else "max", "ct" if drift else "c",
                ratios, parameters=drift,
            ),
            Null(
                "unit root", "upper", RANDOM_WALK,
                Tables(__file__, "variance_ratio", 0.5) if is_usual else None,
                dict.fromkeys(names, "both"), bootstraps={"bootstrap": signed_changes},
                refused={"robust": ("the variance ratio", "serial correlation is what it tests")},
                shortest_stand_in=100 * horizons[-1],
            ),
            Wording(
                "Variance-ratio test", "Variance ratio",
                ("The series is a walk with uncorrelated steps.", "Its steps are correlated."),
                "drift" if drift else "none",
                {"Variance": "robust to heteroskedasticity" if self.robust else "constant"},
                labels={"max": "largest |z|", **{q: f"z at {q}" for q in names}},
                conclusion=conclusion,
            ),
            Extras(
                lambda found: {"ratio": ratio(found)}, details=each, details_in_summary=False,
                tables=lambda found: {"Each horizon": each(found)},
            ),
        )  # fmt: skip


def _draw_ratios(facts: Outcome, ax: "Axes | None") -> "Figure":
    ratios, ax = facts.details["ratio"], axes(ax)
    ax.plot(ratios.index, ratios.to_numpy(), "o-", label="variance ratio")
    ax.axhline(1, **GUIDE, label="uncorrelated steps")
    return finish(ax, headline(facts), "horizon", "")


class VarianceRatioResult(Result):
    ratio: float
    _drawings = {"series": _draw_ratios, "data": draw_only_data}  # noqa: RUF012


@declares(VarianceRatio, in_reading=False, follows_regression=False)
@documented
def variance_ratio(
    x: Data,
    lags: int | Sequence[int] = _USUAL,
    regression: Literal["c", "ct", "n"] = "c",
    *,
    debiased: bool = True,
    robust: bool = True,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> VarianceRatioResult:
    """Variance-ratio test of a random walk with uncorrelated steps.

    That is less than a unit root, so a report does not count it. ``pvalue="robust"`` does not
    apply.

    Parameters
    ----------
    {x}
    lags : int or sequence of int, default (2, 4, 8, 16)
        The horizons. With one the statistic is its z, two-sided; with several, the largest size of
        a z (Chow and Denning 1993). The default keeps those below half the length.
    regression : {"c", "n"}, default "c"
        Whether the steps have a mean, as in arch. "ct" is the same as "c".
    debiased : bool, default True
        Whether the variances are corrected for the sample's length.
    robust : bool, default True
        Whether z allows for a changing variance.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. ``details`` has each horizon, and ``ratio`` is that
        of the largest z: below one, changes reverse. ``plot()`` draws the ratios.

    References
    ----------
    Lo, A. W. and MacKinlay, A. C. (1988). Stock market prices do not follow random walks: evidence
    from a simple specification test. Review of Financial Studies 1, 41-66.

    Chow, K. V. and Denning, K. C. (1993). A simple multiple variance ratio test. Journal of
    Econometrics 58, 385-401.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> unemployment = macrodata.load_pandas().data["unemp"]
    >>> round(urt.variance_ratio(unemployment, 4).ratio, 2)
    2.38
    """
    options = VarianceRatio(lags, regression, debiased, robust)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(VarianceRatioResult, outcome, result_object)
