"""Are the series cointegrated?"""

import pandas as pd
from numpy.typing import ArrayLike

from ..._errors import DataError
from ..._inputs.options import integer
from ..._inputs.sample import Sample
from ..._nulls.invariant_laws import INVARIANT_LAWS
from ..._procedures.varima_coint import VarimaCoint
from ..._results.result import Result
from ..._typing import Seed
from ..call import run
from ..registry import Arguments, declares
from .shared import check_seasons, documented_jointly


def _align_beta(sample: Sample, arguments: Arguments) -> Arguments:
    """Put a labelled `beta` in the order of the columns."""
    arguments, beta = check_seasons(sample, arguments), arguments["beta"]
    if not isinstance(beta, pd.Series | pd.DataFrame):
        return arguments
    rank, labels = integer("rank", arguments["rank"], 1), list(sample.columns or ())
    wanted = [labels[:rank], labels[rank:]][-beta.ndim :]
    for axis, names in zip(beta.axes, wanted, strict=True):
        if len(axis) != len(names) or set(axis) != set(names):
            raise DataError(f"beta must be labelled by the columns {names}; got {list(axis)}")
    aligned = beta.loc[tuple(wanted)] if beta.ndim == 2 else beta.loc[wanted[0]]
    return {**arguments, "beta": aligned.to_numpy().tolist()}


@declares(VarimaCoint, laws=INVARIANT_LAWS, adapt=_align_beta)
@documented_jointly
def varima_coint(
    x: ArrayLike,
    rank: int = 1,
    *,
    form: str = "regression",
    order: tuple[int, int] = (1, 0),
    seasonal_order: tuple[int, int, int, int] | None = None,
    regression: str = "c",
    beta: ArrayLike | None = None,
    statistic: str | None = None,
    pvalue: str | None = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: str = "raise",
    result_object: bool | None = None,
) -> Result:
    """Test the null that the series are cointegrated.

    A cointegrating relation is an MA unit root in the model of the differences. Unlike `coint`,
    this test rejects when the series are *not* cointegrated.

    Parameters
    ----------
    x : array_like
        Two or more series in levels, with time down the rows. It is never changed.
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
    return run(varima_coint, locals())
