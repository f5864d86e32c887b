"""Is the seasonal pattern fixed?"""

from collections.abc import Sequence

from numpy.typing import ArrayLike

from ..._inputs.options import integer
from ..._inputs.periods import first_season, infer_period, require_unbroken
from ..._inputs.sample import Sample
from ..._nulls.invariant_laws import INVARIANT_LAWS
from ..._procedures.seasonal import SeasonalStability, Seasons
from ..._results.result import Result
from ..._typing import Seed
from ..call import run
from ..registry import Arguments, declares
from .shared import documented_jointly


def _read_calendar(sample: Sample, arguments: Arguments) -> Arguments:
    period, seasons, harmonics = (arguments[name] for name in ("period", "seasons", "harmonics"))
    period = infer_period(sample) if period is None else integer("period", period, 2)
    require_unbroken(sample, period)
    # Tuples, unlike lists, let the resolved options be cached.
    seasons, harmonics = (tuple(v) if isinstance(v, list) else v for v in (seasons, harmonics))
    if seasons is not None:
        seasons = Seasons(seasons, first_season(sample, period))
    return {**arguments, "period": period, "seasons": seasons, "harmonics": harmonics}


@declares(SeasonalStability, laws=INVARIANT_LAWS, adapt=_read_calendar)
@documented_jointly
def seasonal_stability(
    x: ArrayLike,
    period: int | None = None,
    *,
    trend: str | None = None,
    harmonics: int | Sequence[int] | str | None = None,
    seasons: int | Sequence[int] | None = None,
    order: tuple[int, int] = (0, 0),
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Test that one or more series are stationary around a fixed seasonal pattern.

    Under the null, seasonal dummies are right and a seasonal difference would be one too many.
    By default the alternative is that every season's mean wanders, and with them the level.

    Parameters
    ----------
    {columns}
    period : int, optional
        The observations in a cycle. By default the dates give it: a year for weekly to
        half-yearly data, a week for daily data and a day for finer data.
    trend : {None, "common", "seasonal"}, default None
        No trend (RW), one linear trend (TRW), or a trend for each season (DRW).
    harmonics : int, sequence of int or "all", optional
        Test the cycles that repeat so many times in a period (TV); 0 is the level. "all" is
        every cycle but the level (TB).
    seasons : int or sequence of int, optional
        Test the means of these seasons (SD). They count from 1: by the calendar for months
        and quarters in a date index, and otherwise from the first row tested, which moves with
        ``missing="trim"`` and from one window of `rolling` to the next.
    order : (p, q), default (0, 0)
        The VARMA model of the deviations from the pattern. The default is white noise, and
        rejects too often, above all at low frequencies, if they are autocorrelated.
    {joint_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does, and has ``period``. ``details`` has a row for
        each frequency. With a model it has the estimates listed under `noninvertibility`.

    References
    ----------
    Díaz Vela, C. (2012). Contrastes de no invertibilidad y cointegración en modelos VARIMA.
    PhD thesis, Universidad de Cantabria, chapter 4.

    Examples
    --------
    >>> from statsmodels.datasets import elnino
    >>> sea = elnino.load_pandas().data.drop(columns="YEAR").to_numpy().ravel()
    >>> result = urt.seasonal_stability(sea, 12)
    >>> round(result.statistic, 4), round(result.pvalue, 5)
    (0.3717, 0.00042)
    >>> urt.seasonal_stability(sea, 12, seasons=[1, 2]).reject()
    True
    """
    return run(seasonal_stability, locals())
