"""The MSB test that takes out the effect of the initial condition."""

import math
from functools import partial
from typing import NamedTuple

from ..._engine.contract import Computation, Extras, Null, Tables, Wording, outputs_named
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.failures import Failure
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, lag_search
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.regression import after_detrending
from ..._engine.terms import NTERMS
from ..._errors import DataError, DegenerateDataError
from ..._inputs.gate import read_series
from ..._inputs.options import choice, real
from ..._numerics.kernel import trend_degree
from ..._numerics.status import Status
from ..._results.call import evaluate, usual_result
from ..._typing import Autolag, Data, Missing, PValue, Seed, Terms
from ..efficient import DetrendedResult, local_alternative
from .initial_condition_kernel import RobustMSBKernel


def _notes(is_known: bool, cbar: float, found: Finding) -> list[str]:
    notes, nobs = [], found.sample.nobs
    if is_known:
        notes.append(
            "This form assumes that known_level is the trend's value at the first "
            "observation. With a wrong level it seldom rejects, whatever the root."
        )
    if nobs < -cbar:
        notes.append(
            f"With cbar={cbar:g} and {nobs} observations the start is taken to die "
            "away with alternating signs. The p-value holds; a cbar nearer zero suits better."
        )
    return notes


def _explain(failure: Failure) -> DataError | None:
    if failure.status != Status.EXACT_TREND or trend_degree(failure.sample.values) is not None:
        return None
    return DegenerateDataError(
        f"{failure.sample.subject()} is its trend and a decaying start up to rounding, with "
        "nothing random to test"
    )


class RobustMSB(NamedTuple):
    maxlag: int | None
    regression: Terms
    autolag: Autolag
    cbar: float
    known_level: float | None
    minlag: int

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        terms = choice("regression", self.regression, ("c", "ct"))
        is_known = self.known_level is not None
        level = real("known_level", self.known_level) if is_known else math.nan
        label = "NMSB" if is_known else "Robust MSB"
        cbar = local_alternative(self.cbar, nobs, terms, label)
        rule = lag_search(nobs, self.maxlag, self.autolag, self.minlag, nterms=NTERMS[terms])
        kernel = RobustMSBKernel(nobs, NTERMS[terms], cbar, level, rule.compiled)
        outputs = (*SEARCH_OUTPUTS, "long_run_variance")
        tables = None if is_known else Tables(__file__, f"robust-{terms}-msb{-cbar:g}")
        start = f"measured from the known level {level:g}" if is_known else "estimated"
        return Procedure(
            self,
            Computation(kernel, ("MSB",), "MSB", terms, outputs, rule, parameters=0),
            Null("unit root", "lower", RANDOM_WALK, tables),
            Wording(
                "MSB test robust to the initial condition",
                label,
                settings={"Initial condition": f"{start}, cbar = {cbar:g}"},
                notes=partial(_notes, is_known, cbar),
                explain=_explain,
            ),
            Extras(
                outputs_named("long_run_variance"), regression=partial(after_detrending, cbar=None)
            ),
        )


@declares(RobustMSB)
@documented
def robust_msb(
    x: Data,
    maxlag: int | None = None,
    regression: Terms = "c",
    autolag: Autolag = "MAIC",
    *,
    cbar: float = -20.0,
    known_level: float | None = None,
    minlag: int = 0,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> DetrendedResult:
    """MSB test of a unit root, with the effect of the initial condition taken out.

    The path ``(1 + cbar / T) ** t``, by which a distant start would die away, is removed along
    with the trend. Small values reject.

    Parameters
    ----------
    {x}
    {maxlag}
    {regression}
    {autolag}
    cbar : float, default -20
        The start is taken to die away at the root ``1 + cbar / T``.
    known_level : float, optional
        The trend's value at the first observation. It gives the thesis's NMSB, which takes the
        first observation less this level for the start. That statistic changes when a constant
        is added to the series, and a level that is wrong by ten standard deviations of a shock
        leaves it no power, so it runs only when the level is given. By default the size of the
        start is estimated, and no constant matters.
    {minlag}
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does, and also has ``long_run_variance``.

    References
    ----------
    Ferrer Pérez, H. (2016). El contraste de raíz unitaria MSB: la influencia de la observación
    inicial. PhD thesis, Universidad de Zaragoza.

    Examples
    --------
    >>> gnp = np.log(urt.datasets.nelson_plosser()["real_gnp"].dropna())
    >>> urt.robust_msb(gnp, regression="ct", pvalue=None)
    <Robust MSB: statistic=0.2535, pvalue=n/a, lags=0, nobs=61>
    """
    options = RobustMSB(maxlag, regression, autolag, cbar, known_level, minlag)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(DetrendedResult, outcome, result_object)
