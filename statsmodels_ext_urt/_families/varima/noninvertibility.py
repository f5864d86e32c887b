"""Tests of over-differencing (Díaz Vela 2012, chapter 3)."""

from collections.abc import Hashable
from typing import Literal, NamedTuple

import numpy as np

from ..._engine.declaration import DECLARED, Columns, declares
from ..._engine.procedure import Procedure
from ..._engine.terms import AROUND
from ..._errors import DataError
from ..._inputs.options import choice, conflict, real
from ..._inputs.sample import Sample
from ..._results.call import evaluate, usual_result
from ..._typing import Data, Missing, Seed, Terms
from .from_model import read_given
from .invariant_kernel import PointOptimalKernel
from .joint import all_are
from .laws.forms import Form, locally_best_kernel
from .model.correction import FittedResult
from .model.triangular import Triangular
from .model.varma_fit import Order
from .parameters import JointPValue, SeasonalOrder, check_seasons, documented_jointly


class Noninvertibility(NamedTuple):
    order: tuple[int, int]
    seasonal_order: SeasonalOrder
    regression: Terms
    statistic: Literal["GLS", "T2", "T1"]
    theta: float | None
    column: Hashable
    others: Literal["stationary", "integrated"]
    pvalue: JointPValue
    #: The outputs on which the null law depends, once they are known.
    fitted: tuple[float, ...] | None = None
    #: Where `column` is.
    position: int | None = None

    def for_sample(self, sample: Sample) -> "Noninvertibility":
        check_seasons(sample, self.order, self.seasonal_order)
        if (label := self.column) is None:
            return self
        labels = list(sample.columns or ())
        if not isinstance(label, Hashable) or labels.count(label) != 1:
            raise DataError(f"column must name exactly one of the columns {labels}; got {label!r}")
        return self._replace(position=labels.index(label))

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        return _Setup(self, nobs, nseries).procedure()


class _Setup(Triangular):
    title = "Non-invertibility test"
    label = "Non-invertibility"

    def __init__(self, options: Noninvertibility, nobs: int, nseries: int) -> None:
        super().__init__(options, nobs, nseries, options.regression)
        self.order = Order.read(options.order, options.seasonal_order)
        self.statistic = choice("statistic", options.statistic, ("GLS", "T2", "T1"))
        integrated = choice("others", options.others, ("stationary", "integrated")) == "integrated"
        self.columns, self.tested, column = tuple(range(nseries)), nseries, options.position
        self.beta = np.zeros((1, nseries - 1))
        self.statistics = ("GLS", "T2", "T1")
        if column is not None:
            if nseries == 1:
                raise DataError("column picks one of several series, but x has only one")
            if self.statistic == "T1":
                raise conflict("statistic='T1'", "column", "it tests all the series together")
            self.columns = (column, *(i for i in self.columns if i != column))
            self.tested, self.integrated, self.statistics = 1, integrated, ("GLS", "T2")
        elif integrated:
            raise ValueError("others='integrated' needs column=, the series that is tested")
        if options.theta is not None:
            self._point_optimal(real("theta", options.theta))
        if self.order.count or self.order.seasonal_d or column is not None:
            self.resolve(options.pvalue, options.fitted)
            return
        form = Form(nobs, nseries, 1, self.slopes)
        self.require_rows(form.nterms + nseries + 1, f"regression={self.regression!r}")
        if self.alternative is None:
            self.statistics, self.kernel = ("LBI",), locally_best_kernel([form])
        else:
            self.kernel = PointOptimalKernel(nobs, nseries, self.alternative)
        self.statistic = self.statistics[0]
        self.forms = {self.statistic: form}

    def _point_optimal(self, theta: float) -> None:
        if not -1 < theta <= 1 - 0.01 / max(self.nobs, 1):
            raise ValueError(f"theta must be above -1 and at most 1 - 0.01 / T; got {theta!r}")
        if self.regression != "c":
            raise conflict("theta", "regression='ct'", "the point-optimal test has no trend")
        if self.statistic != "GLS":
            raise conflict("theta", f"statistic={self.statistic!r}", "it uses the GLS residuals")
        self.alternative = theta
        self.statistics, self.statistic = ("POI",), "POI"

    def hypotheses(self) -> tuple[str, str]:
        column = self.options.column
        subject = all_are(self.nseries) if column is None else f"Column {column!r} is"
        if self.order.seasonal_d:
            subject += ", after seasonal differencing,"
        null = f"{subject} stationary around {AROUND[self.regression]}"
        root = "below one" if self.alternative is None else f"{self.alternative:g}"
        return (
            f"{null}: a difference would be one too many.",
            f"The MA root of the differences is {root}: differencing is needed.",
        )

    def settings(self) -> dict[str, str]:
        if self.options.column is None:
            return super().settings()
        kind = "integrated" if self.integrated else "stationary"
        return {**super().settings(), "Other series": f"taken to be {kind}"}


@declares(Noninvertibility, columns=Columns(least=1, usual=1))
@documented_jointly
def noninvertibility(
    x: Data,
    order: tuple[int, int] = (0, 0),
    *,
    seasonal_order: SeasonalOrder = None,
    regression: Terms = "c",
    statistic: Literal["GLS", "T2", "T1"] = "GLS",
    theta: float | None = None,
    column: Hashable = None,
    others: Literal["stationary", "integrated"] = "stationary",
    pvalue: JointPValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> FittedResult:
    """Test that differencing the series would leave a moving-average unit root.

    The model is ``AR(B) (1 - B) x = (1 - theta B) MA(B) a``. Under the null theta is 1: `x` is
    stationary already, and should not be differenced. Pass the series *before* that difference.

    Parameters
    ----------
    {columns_or_model}
    order : (p, q), default (0, 0)
        The VARMA model of `x` under the null. It is fitted by exact maximum likelihood with
        theta free. The default is white noise, and rejects most autocorrelated series.
    {seasonal_order}
    {regression}
    statistic : {"GLS", "T2", "T1"}, default "GLS"
        With a model: the locally best statistic of its GLS residuals, that of its smoothed
        shocks, or the score form. All are in ``details``. Without one they coincide, as "LBI".
    theta : float, optional
        Use the test that is most powerful against this root, which rejects for small values.
    column : label, optional
        Test the root of this series alone.
    others : {"stationary", "integrated"}, default "stationary"
        With `column`, what the other series are known to be.
    {joint_pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does. With a model it also has ``model``, the
        `VARIMAResults` with theta free; ``fitted_theta`` and ``llf``, at that maximum;
        and the null model that gave the residuals: ``ar`` and
        ``ma`` (a matrix for each lag, with statsmodels' signs) and ``sigma``.

    References
    ----------
    Díaz Vela, C. (2012). Contrastes de no invertibilidad y cointegración en modelos VARIMA.
    PhD thesis, Universidad de Cantabria, chapter 3.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> logs = np.log(macrodata.load_pandas().data[["realgdp", "realcons"]])
    >>> urt.noninvertibility(logs, (1, 0)).reject()
    True
    >>> urt.noninvertibility(logs.diff().dropna(), (1, 1)).reject()
    False
    """
    options = Noninvertibility(
        order, seasonal_order, regression, statistic, theta, column, others, pvalue
    )
    given = read_given(x, missing)
    options = given.applied(options, DECLARED["noninvertibility"].defaults)
    outcome = evaluate(options, given.sample, pvalue, reps, rng)
    return usual_result(FittedResult, outcome, result_object)
