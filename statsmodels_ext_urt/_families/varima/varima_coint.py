"""Tests of the null of cointegration in VARIMA models."""

from typing import Any, Literal, NamedTuple

import pandas as pd
from numpy.typing import ArrayLike

from ..._engine.declaration import DECLARED, Columns, declares
from ..._engine.procedure import Procedure
from ..._errors import DataError
from ..._inputs.options import conflict, integer
from ..._inputs.sample import Sample
from ..._results.call import evaluate, usual_result
from ..._typing import Data, Missing, Seed, Terms
from .from_model import read_given
from .model.correction import FittedResult
from .model.relations import Relations
from .model.restricted import Restricted
from .parameters import JointPValue, SeasonalOrder, check_seasons, documented_jointly

FormName = Literal["regression", "common-trends", "unrestricted"]


class VarimaCoint(NamedTuple):
    rank: int
    form: FormName
    order: tuple[int, int]
    seasonal_order: SeasonalOrder
    regression: Terms
    beta: ArrayLike | None
    statistic: Literal["GLS", "T2"] | None
    pvalue: JointPValue
    #: The outputs on which the null law depends, once they are known.
    fitted: tuple[float, ...] | None = None
    #: The coefficients that a fitted model holds, by their place in it.
    held: tuple[tuple[int, float], ...] = ()

    def for_sample(self, sample: Sample) -> "VarimaCoint":
        """Put a labelled `beta` in the order of the columns."""
        check_seasons(sample, self.order, self.seasonal_order)
        beta: Any = self.beta
        if not isinstance(beta, pd.Series | pd.DataFrame):
            return self
        rank, labels = integer("rank", self.rank, 1), list(sample.columns or ())
        wanted = [labels[:rank], labels[rank:]][-beta.ndim :]
        for axis, names in zip(beta.axes, wanted, strict=True):
            if len(axis) != len(names) or set(axis) != set(names):
                raise DataError(f"beta must be labelled by the columns {names}; got {list(axis)}")
        aligned = beta.loc[tuple(wanted)] if beta.ndim == 2 else beta.loc[wanted[0]]
        return self._replace(beta=aligned.to_numpy().tolist())

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        return (Restricted if self.held else Relations)(self, nobs, nseries).procedure()


class VarimaCointResult(FittedResult):
    rank: int
    beta: pd.DataFrame
    vectors: pd.DataFrame


@declares(VarimaCoint, columns=Columns(least=2, usual=2), in_reading=False)
@documented_jointly
def varima_coint(
    x: Data,
    rank: int = 1,
    *,
    form: FormName = "regression",
    order: tuple[int, int] = (1, 0),
    seasonal_order: SeasonalOrder = None,
    regression: Terms = "c",
    beta: ArrayLike | None = None,
    statistic: Literal["GLS", "T2"] | None = None,
    pvalue: JointPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> VarimaCointResult:
    """Test the null that the series are cointegrated.

    A cointegrating relation is an MA unit root in the model of the differences. Unlike `coint`,
    this test rejects when the series are *not* cointegrated.

    Parameters
    ----------
    x : array_like or VARIMAResults
        Two or more series in levels, with time down the rows. A fitted VARIMA(p, 1, q + 1) gives
        its data, its orders and its trend. If it holds coefficients, they take the place of `form`:
        as in the thesis, the model is fitted so, its root is set to one, and the statistic is "T2".
    rank : int, default 1
        The cointegrating relations under the null; the alternative is that there are fewer.
    form : {"regression", "common-trends", "unrestricted"}, default "regression"
        "regression" explains the first `rank` columns by the others, which must not be
        cointegrated among themselves. "common-trends" lets those others be trends plus noise.
        "unrestricted" fits a free VARIMA model, and needs no such choice of columns.
    order : (p, q), default (1, 0)
        The VARMA model of the deviations and the changes of the other columns. For
        "unrestricted" the model is VARIMA(p, 1, q + 1).
    {seasonal_order}
    regression : {"c", "ct"}, default "c"
        The relations have a constant, or also a linear trend. The series may drift with either,
        except that "unrestricted" needs "ct" for that.
    beta : array_like, optional
        Test these coefficients instead of estimating them: a row for each of the first `rank`
        columns, with an entry for each of the others. 1 tests the spread of a pair.
    statistic : {"GLS", "T2"}, optional
        The locally best statistic of the GLS residuals, or the thesis's, of the smoothed
        shocks. The default is "GLS", except that "unrestricted" has only "T2".
    pvalue : str or None, default "auto"
        "auto" allows for estimated vectors: for "GLS" by the law given the regressors, and for
        "T2" by a bootstrap of 199 draws that refits the model. "simulate" is always that
        bootstrap. The others are "asymptotic", "inverse-gaussian" and None.
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. ``vectors`` has a row for each relation,
        normalised on the first columns, and ``beta`` has the coefficients of the others. It also
        has ``rank`` and the estimates listed under `noninvertibility`. But for the unrestricted
        form, their matrices describe the deviations from the relations and the changes of the
        other columns.

    References
    ----------
    Díaz Vela, C. (2012). Contrastes de no invertibilidad y cointegración en modelos VARIMA.
    PhD thesis, Universidad de Cantabria, chapter 5.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> logs = np.log(macrodata.load_pandas().data[["realinv", "realgdp"]])
    >>> result = urt.varima_coint(logs)
    >>> result.vectors.round(2)
             realinv  realgdp
    realinv      1.0    -1.3
    """
    options = VarimaCoint(rank, form, order, seasonal_order, regression, beta, statistic, pvalue)
    given = read_given(x, missing, least=2)
    keeps_held = bool(given.held) and x.order[1] == 1 and x.order[2] > 0
    options = given.applied(options, DECLARED["varima_coint"].defaults, keeps_held)
    if keeps_held:
        if beta is not None:
            raise conflict("beta", "a model with coefficients held", "hold it in the model instead")
        options = options._replace(form="unrestricted", held=given.held)
    outcome = evaluate(options, given.sample, pvalue, reps, rng)
    return usual_result(VarimaCointResult, outcome, result_object)
