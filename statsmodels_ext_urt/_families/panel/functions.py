"""The public panel tests."""

from functools import partial
from typing import Any, Literal

import numpy as np
from scipy import stats

from ..._engine.docstrings import documented
from ..._inputs.options import flag
from ..._typing import Autolag, Data, Missing, Nlags, Seed, Terms, TestFunction
from ..dickey_fuller import adfuller
from . import declarations
from .dependence import dependence
from .study import PanelResult, Request, TextbookLaw, result_of, run

PanelTerms = Literal["c", "ct", "n"]
PanelPValue = Literal["auto", "bootstrap", "simulate", "asymptotic"] | None
_SHAPE = """by, time, value : label, optional
    The columns of a long panel that hold the unit, the date and the variable."""
_MISSING = """missing : {"raise", "drop"}, default "raise"
    "drop" leaves out, and lists, units that have a gap, are constant or are too short."""
_PARTS = {
    "data": """data : DataFrame, Series or array_like
    A column for each unit; a long frame; or a Series or frame indexed by unit and date. Units may
    start and end at different dates.""",
    "lags": """maxlag : int, optional
    The most lags searched for each unit, or their number with ``autolag=None``. The default is
    ``ceil(12 * (T / 100) ** 0.25)`` at the unit's own length, at most T // 5, or for `cips` T //
    10.
regression : {"c", "ct", "n"}, default "c"
    Each unit's own constant; also its trend; or neither.
autolag : str or None, default "AIC"
    As for `adfuller`; `cips` takes "AIC" or "BIC".
minlag : int, default 1
    The fewest lags searched. Short units choose too few, and their errors add up.""",
    "demean": """demean : bool, default False
    Subtract the cross-section mean first, and so test the units' deviations from it.""",
    "shape": f"{_SHAPE}\n{_MISSING}",
    "panel": f"""{_SHAPE}
pvalue : {{"auto", "simulate", "asymptotic", None}}, default "auto"
    "auto" is a wild bootstrap with one sign for each date, which holds when units move together.
    "simulate" draws independent units, and "asymptotic" is the textbook's.
reps : int, optional
    The draws; 999 by default.
rng : int or numpy.random.Generator, optional
    Their seed. The default is fixed.
{_MISSING}
n_jobs, progress
    As for `batch`.""",
    "result": """Result
    It unpacks as ``(statistic, pvalue)``. ``details`` has a row for each unit, ``lags`` is their
    greatest, and ``z`` is the normalised statistic of other programs, or NaN where there is none.
    ``plot()`` draws the units' statistics, and ``plot("data")`` the units.""",
}
_documented = partial(documented, more=_PARTS)


@_documented
def ips(
    data: Data,
    maxlag: int | None = None,
    regression: PanelTerms = "c",
    autolag: Autolag = "AIC",
    *,
    minlag: int = 1,
    demean: bool = False,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    pvalue: PanelPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    n_jobs: int | None = 1,
    progress: bool = True,
) -> PanelResult:
    """Im-Pesaran-Shin test: the mean of the units' ADF t ratios.

    Parameters
    ----------
    {data}
    {lags}
    {demean}
    {panel}

    Returns
    -------
    {result}

    References
    ----------
    Im, K. S., Pesaran, M. H. and Shin, Y. (2003). Testing for unit roots in heterogeneous panels.
    Journal of Econometrics 115, 53-74.

    Examples
    --------
    >>> walks = urt.Process().sample(50, size=10, rng=0)
    >>> [urt.panel.ips(x).reject() for x in (walks, np.diff(walks, axis=0))]
    [False, True]
    """
    request = Request(by, time, value, pvalue, reps, rng, missing, n_jobs, progress)
    return run(
        declarations.ips(maxlag, regression, autolag, minlag, demean), *request.read(data), request
    )


@_documented
def llc(
    data: Data,
    maxlag: int | None = None,
    regression: PanelTerms = "c",
    autolag: Autolag = "AIC",
    *,
    minlag: int = 1,
    demean: bool = False,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    pvalue: PanelPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    n_jobs: int | None = 1,
    progress: bool = True,
) -> PanelResult:
    """Levin-Lin-Chu test: the pooled t ratio of a root that all units share.

    Parameters
    ----------
    {data}
    {lags}
    {demean}
    {panel}

    Returns
    -------
    {result}

    References
    ----------
    Levin, A., Lin, C.-F. and Chu, C.-S. J. (2002). Unit root tests in panel data: asymptotic and
    finite-sample properties. Journal of Econometrics 108, 1-24.

    Examples
    --------
    >>> walks = urt.Process().sample(50, size=10, rng=0)
    >>> [urt.panel.llc(x).reject() for x in (walks, np.diff(walks, axis=0))]
    [False, True]
    """
    request = Request(by, time, value, pvalue, reps, rng, missing, n_jobs, progress)
    return run(
        declarations.llc(maxlag, regression, autolag, minlag, demean), *request.read(data), request
    )


@_documented
def cips(
    data: Data,
    maxlag: int | None = None,
    regression: PanelTerms = "c",
    autolag: Autolag = "AIC",
    *,
    minlag: int = 1,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    pvalue: PanelPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    n_jobs: int | None = 1,
    progress: bool = True,
) -> PanelResult:
    """Pesaran's CIPS test: `ips` with the cross-section mean in each regression.

    Parameters
    ----------
    {data}
    {lags}
    {panel}

    Returns
    -------
    {result}

    References
    ----------
    Pesaran, M. H. (2007). A simple panel unit root test in the presence of cross-section
    dependence. Journal of Applied Econometrics 22, 265-312.

    Examples
    --------
    >>> walks = urt.Process().sample(50, size=10, rng=0)
    >>> [urt.panel.cips(x).reject() for x in (walks, np.diff(walks, axis=0))]
    [False, True]
    """
    request = Request(by, time, value, pvalue, reps, rng, missing, n_jobs, progress)
    return run(declarations.cips(maxlag, regression, autolag, minlag), *request.read(data), request)


@_documented
def harris_tzavalis(
    data: Data,
    regression: PanelTerms = "c",
    *,
    demean: bool = False,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    pvalue: PanelPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    n_jobs: int | None = 1,
    progress: bool = True,
) -> PanelResult:
    """Harris-Tzavalis test for short panels: the within estimate of a common root.

    Parameters
    ----------
    {data}
    regression : {"c", "ct", "n"}, default "c"
        Each unit's own constant; also its trend; or neither.
    {demean}
    {panel}

    Returns
    -------
    {result}

    References
    ----------
    Harris, R. D. F. and Tzavalis, E. (1999). Inference for unit roots in dynamic panels where the
    time dimension is fixed. Journal of Econometrics 91, 201-226.

    Examples
    --------
    >>> walks = urt.Process().sample(50, size=10, rng=0)
    >>> [urt.panel.harris_tzavalis(x).reject() for x in (walks, np.diff(walks, axis=0))]
    [False, True]
    """
    request = Request(by, time, value, pvalue, reps, rng, missing, n_jobs, progress)
    return run(declarations.harris_tzavalis(regression, demean), *request.read(data), request)


@_documented
def hadri(
    data: Data,
    regression: Terms = "c",
    nlags: Nlags = 0,
    *,
    demean: bool = False,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    pvalue: PanelPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    n_jobs: int | None = 1,
    progress: bool = True,
) -> PanelResult:
    """Hadri's test of the null that every unit is stationary: the mean of their KPSS statistics.

    Parameters
    ----------
    {data}
    {regression}
    nlags : int or str, default 0
        As for `kpss`. The p-value assumes no serial correlation, and a note says if there is some.
    {demean}
    {panel}

    Returns
    -------
    {result}

    References
    ----------
    Hadri, K. (2000). Testing for stationarity in heterogeneous panel data. Econometrics Journal 3,
    148-161.

    Examples
    --------
    >>> walks = urt.Process().sample(50, size=10, rng=0)
    >>> urt.panel.hadri(walks).reject()
    True
    """
    request = Request(by, time, value, pvalue, reps, rng, missing, n_jobs, progress)
    return run(declarations.hadri(regression, nlags, demean), *request.read(data), request)


@_documented
def fisher(
    data: Data,
    test: TestFunction = adfuller,
    *,
    method: Literal["choi", "maddala-wu", "simes"] = "choi",
    demean: bool = False,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    pvalue: PanelPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    n_jobs: int | None = 1,
    progress: bool = True,
    **options: Any,
) -> PanelResult:
    """Combine the p-values of a test of each unit.

    Parameters
    ----------
    {data}
    test : callable, default `adfuller`
        Any test of a unit root or of stationarity. Its p-values are "auto", unless a
        ``functools.partial`` sets them; a search by AIC starts from one lag, as in `ips`.
    method : {"choi", "maddala-wu", "simes"}, default "choi"
        The sum of their normal scores, or of their logarithms; or Simes' least adjusted p-value,
        which has most power when few units differ.
    {demean}
    {panel}
    **options
        Passed to the test.

    Returns
    -------
    {result}

    References
    ----------
    Choi, I. (2001). Unit root tests for panel data. Journal of International Money and Finance 20,
    249-272.

    Maddala, G. S. and Wu, S. (1999). A comparative study of unit root tests with panel data and a
    new simple test. Oxford Bulletin of Economics and Statistics 61, 631-652.

    Examples
    --------
    >>> walks = urt.Process().sample(50, size=10, rng=0)
    >>> [urt.panel.fisher(x).reject() for x in (walks, np.diff(walks, axis=0))]
    [False, True]
    """
    request = Request(by, time, value, pvalue, reps, rng, missing, n_jobs, progress)
    name, units = request.read(data)
    declared = declarations.fisher(test, method, demean, options, int(units.lengths.max()))
    return run(declared, name, units, request)


@_documented
def cross_dependence(
    data: Data,
    *,
    difference: bool = True,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    missing: Missing = "raise",
) -> PanelResult:
    """Pesaran's CD test of the null that the units are uncorrelated.

    Parameters
    ----------
    {data}
    difference : bool, default True
        Correlate the first differences. Give False for residuals.
    {shape}

    Returns
    -------
    Result
        ``details`` has each unit's mean correlation. The p-value is normal and two-sided.

    References
    ----------
    Pesaran, M. H. (2004). General diagnostic tests for cross section dependence in panels. CESifo
    Working Paper 1229.

    Examples
    --------
    >>> walks = urt.Process().sample(50, size=10, rng=0)
    >>> urt.panel.cross_dependence(walks + walks[:, :1]).reject()
    True
    """
    name, units = Request(by, time, value, None, None, None, missing, 1, False).read(data)
    found, law = (
        dependence(units, flag("difference", difference)),
        TextbookLaw(stats.norm(), "both"),
    )
    words = {
        "title": "Pesaran's test of cross-section dependence", "label": "CD", "name": name,
        "statistic_name": "CD", "null_kind": "independent",
        "hypotheses": ("The units are uncorrelated.", "They move together."),
        "settings": {
            "Deterministic terms": "constant for each unit",
            "Correlations of": "first differences" if difference else "the values as given",
        },
    }  # fmt: skip
    details = {"statistic": np.asarray(found.correlations)}
    return result_of(words, units, found.statistic, law, details, found.statistic, [])
