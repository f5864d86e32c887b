"""The M tests of Ng and Perron (2001)."""

from typing import Literal, NamedTuple

from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.procedure import Procedure
from ..._inputs.gate import read_series
from ..._inputs.options import choice
from ..._results.call import evaluate, usual_result
from ..._typing import Autolag, Data, LagDetrend, Missing, PValue, Seed, TermsOrNone
from .detrending import DetrendedResult, Detrender

Statistic = Literal["MZa", "MZt", "MSB", "MPT"]
_FOUR = ("MZa", "MZt", "MSB", "MPT")


class NgPerron(NamedTuple):
    maxlag: int | None
    regression: TermsOrNone
    autolag: Autolag
    statistic: Statistic
    cbar: float | None
    minlag: int
    lag_detrend: LagDetrend

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        statistic = choice("statistic", self.statistic, _FOUR)
        label = f"Ng-Perron {statistic}"
        detrender = Detrender.read(nobs, self.regression, "gls", self.cbar, label)
        return detrender.procedure(self, statistic, "Ng-Perron unit-root tests", label, _FOUR)


@declares(NgPerron)
@documented
def ng_perron(
    x: Data,
    maxlag: int | None = None,
    regression: TermsOrNone = "c",
    autolag: Autolag = "MAIC",
    *,
    statistic: Statistic = "MZt",
    cbar: float | None = None,
    minlag: int = 0,
    lag_detrend: LagDetrend = "ols",
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> DetrendedResult:
    """The four M tests of a unit root, of Ng and Perron.

    With the modified lag criteria they are the tests least misled by a negative moving average
    in the errors. Small values of each reject.

    Parameters
    ----------
    {x}
    {maxlag}
    regression : {"c", "ct", "n"}, default "c"
        The deterministic terms: a constant, a constant and a linear trend, or none. "n" assumes
        that the series starts near zero.
    {autolag}
    statistic : {"MZt", "MZa", "MSB", "MPT"}, default "MZt"
        The one that the result reports. All four are in ``details``, with their p-values.
    cbar : float, optional
        Detrend as if the root were ``1 + cbar / T``. The default is -7, or -13.5 with a trend.
    {minlag}
    {lag_detrend}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does, and also has ``long_run_variance``.

    References
    ----------
    Ng, S. and Perron, P. (2001). Lag length selection and the construction of unit root tests
    with good size and power. Econometrica 69, 1519-1554.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.ng_perron(gnp, regression="ct").details["statistic"].round(2)
    MZa    -6.07
    MZt    -1.71
    MSB     0.28
    MPT    14.99
    Name: statistic, dtype: float64
    """
    options = NgPerron(maxlag, regression, autolag, statistic, cbar, minlag, lag_detrend)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(DetrendedResult, outcome, result_object)
