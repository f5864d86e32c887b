"""How persistent a series is: its median-unbiased root, with an interval and a half-life."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ..._engine.docstrings import documented
from ..._engine.monte_carlo import check_reps, entropy_from
from ..._errors import DataError
from ..._inputs.gate import read_series
from ..._inputs.options import fraction
from ..._inputs.panel import read_each
from ..._results.call import evaluate
from ..._results.plots import GUIDE, axes, finish, plain
from ..._results.tables import Cell, Grid, Number, Summary, show_name
from ..._storage import packed, public, unpacked
from ..._typing import AnyTerms, Autolag, Data, Missing, Seed
from .adfuller import ADF
from .ar_root_grid import grid_bootstrap

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLUMNS = (
    "estimate", "lower", "upper", "half_life", "half_life_lower", "half_life_upper", "ols", "bse",
    "lags", "nobs",
)  # fmt: skip


def _half_life(root: float) -> float:
    return math.inf if root >= 1 else math.log(0.5) / math.log(root) if root > 0 else 0.0


@public
class ARRoot:
    """The sum of a series' autoregressive coefficients, as `ar_root` returns it.

    Attributes
    ----------
    estimate : float
        The median-unbiased root, at most 1.
    ols, bse : float
        The least-squares root, which is biased down, and its standard error.
    lags, nobs : int
        The lagged changes in the regression, and its rows.
    confidence : float
        The level of the intervals.
    notes : tuple of str
        What to know before relying on it.

    Examples
    --------
    >>> root = urt.ar_root(urt.Process(rho=0.5).sample(2000, rng=0))
    >>> round(root.estimate, 1), round(root.half_life)
    (0.5, 1)
    """

    estimate: float
    ols: float
    bse: float
    lags: int
    nobs: int
    confidence: float
    notes: tuple[str, ...]
    name: Any
    _interval: tuple[float, float]
    _settings: dict[str, str]
    #: The roots of the grid, and the quantiles of the t ratio at each.
    _grid: tuple[Any, Any]

    def __init__(self, **figures: Any) -> None:
        vars(self).update(figures)

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError("results are immutable")

    def __getstate__(self) -> dict[str, Any]:
        return packed(**vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(unpacked(state))

    def conf_int(self) -> tuple[float, float]:
        """The interval for the root. If it ends at 1, a unit root is not ruled out."""
        return self._interval

    @property
    def half_life(self) -> float:
        """The observations until half of a shock is gone: infinite at 1, and 0 below 0."""
        return _half_life(self.estimate)

    def half_life_conf_int(self) -> tuple[float, float]:
        """The half-lives at the two ends of `conf_int`."""
        return _half_life(self._interval[0]), _half_life(self._interval[1])

    def _row(self) -> list[float]:
        figures = self.estimate, *self._interval, self.half_life, *self.half_life_conf_int()
        return [*figures, self.ols, self.bse, self.lags, self.nobs]

    def summary(self) -> Summary:
        """A table to print or export."""
        pairs = {} if self.name is None else {"Series": show_name(self.name)}
        pairs |= {
            **self._settings,
            "Lags": str(self.lags),
            "Rows in the regression": str(self.nobs),
        }
        figures, share = [*map(Number, self._row())], f"{100 * self.confidence:g}%"
        body: list[list[Cell]] = [
            ["Median-unbiased root", figures[0], "", *figures[1:3]],
            ["Half-life, in observations", figures[3], "", *figures[4:6]],
            ["Least-squares root", *figures[6:8], "", ""],
        ]
        grids = [
            Grid("lp", [], [[f"{key}:", value] for key, value in pairs.items()]),
            Grid("lrrrr", [["", "estimate", "std. error", f"{share} from", "to"]], body),
        ]
        notes = ["By the grid-t bootstrap of Hansen (1999), with the lag search repeated."]
        notes += ["With lags the half-life is an approximation, from the root alone."] * bool(
            self.lags
        )
        place = "inside" if self._interval[1] >= 1 else "outside"
        closing = f"A unit root is {place} the {share} interval."
        return Summary("Autoregressive root", grids, notes, self.notes, closing)

    def plot(self, *, ax: "Axes | None" = None) -> "Figure":
        """Draw the t ratio of each root against its quantiles; the interval is where it is within.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw; a new figure by default.
        """
        ax, (roots, quantiles) = axes(ax), self._grid
        band = f"{100 * self.confidence:g}% of bootstrap t ratios"
        ax.fill_between(roots, quantiles[2], quantiles[0], alpha=0.25, label=band)
        ax.plot(roots, quantiles[1], linewidth=1, label="their median")
        ax.plot(roots, (self.ols - roots) / self.bse, color="C3", label="the sample's t ratio")
        for i, end in enumerate(self._interval):
            ax.axvline(end, **GUIDE, label=None if i else "interval")
        name = "" if self.name is None else f"{plain(self.name)}: "
        return finish(ax, f"{name}median-unbiased root {self.estimate:.3f}", "true root", "t ratio")

    def __repr__(self) -> str:
        low, high = self._interval
        return (
            f"<AR root: {self.estimate:.3f}, {100 * self.confidence:g}% interval {low:.3f} to "
            f"{high:.3f}, half-life {self.half_life:.3g}, lags={self.lags}>"
        )

    def _repr_html_(self) -> str:
        return self.summary()._repr_html_()


@documented
def ar_root(
    x: Data,
    maxlag: int | None = None,
    regression: AnyTerms = "c",
    autolag: Autolag = "AIC",
    *,
    confidence: float = 0.9,
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing | None = None,
) -> Any:
    """Estimate how persistent a series is, with an interval that holds at and near a unit root.

    The root is the sum of the autoregressive coefficients in the regression of `adfuller`.

    Parameters
    ----------
    x : array_like
        One series, or one in each column.
    {maxlag}
    regression : {"c", "ct", "ctt", "n"}, default "c"
        The deterministic terms, as in `adfuller`.
    autolag : {"AIC", "BIC", "t-stat", "MAIC", "MBIC", None}, default "AIC"
        The rule that chooses the lag order. The modified criteria push the estimate up.
    confidence : float, default 0.9
        The level of the intervals.
    reps : int, default 999
        The draws at each of 17 roots. They allow for a changing variance.
    rng : int or numpy.random.Generator, optional
        Their seed. The default is fixed, so a rerun gives the same numbers.
    missing : {"raise", "trim", "drop"}, optional
        As in the tests. The default is "raise" for one series and "trim" for several.

    Returns
    -------
    ARRoot or pandas.DataFrame
        For two or more columns a frame, with a row for each and its ``error`` if it failed.

    References
    ----------
    Hansen, B. E. (1999). The grid bootstrap and the autoregressive model. Review of Economics and
    Statistics 81, 594-607.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> root = urt.ar_root(macrodata.load_pandas().data["tbilrate"], 2, autolag=None)
    >>> round(root.ols, 3), round(root.estimate, 2), np.round(root.conf_int(), 2).tolist()
    (0.963, 0.99, [0.92, 1.0])
    """
    confidence, entropy = fraction("confidence", confidence), entropy_from(rng)
    draws = check_reps(999 if reps is None else reps, math.ceil(2 / (1 - confidence) - 1 - 1e-9))
    options, series = ADF(maxlag, regression, autolag, 0, "auto"), read_each(x, argument="x")[0]

    def estimated(data: Data, rule: str) -> ARRoot:
        found = evaluate(options, read_series(data, missing or rule), None)
        grid = grid_bootstrap(found, confidence, draws, entropy)
        lower, median, upper = grid.crossings()
        explosive = ["The series may be explosive; all figures are capped at 1."] * (lower >= 1)
        return ARRoot(
            estimate=median, ols=grid.ols, bse=grid.bse, lags=found.lags, nobs=found.nobs,
            confidence=confidence, notes=(*found.notes, *explosive), name=found.name,
            _interval=(lower, upper), _settings=found.settings, _grid=(grid.roots, grid.quantiles),
        )  # fmt: skip

    if len(series) == 1:
        return estimated(series[0][1], "raise")
    rows: list[list[Any]] = []
    for _, column in series:
        try:
            rows.append([*estimated(column, "trim")._row(), None])
        except DataError as error:
            rows.append([*[np.nan] * len(_COLUMNS), str(error)])
    frame = pd.DataFrame(rows, pd.Index([name for name, _ in series]), [*_COLUMNS, "error"])
    return frame.astype({"lags": "Int64", "nobs": "Int64"})
