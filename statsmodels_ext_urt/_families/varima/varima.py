"""The VARIMA model, fitted by exact maximum likelihood."""

from collections.abc import Mapping
from difflib import get_close_matches
from itertools import product
from typing import Any, Literal

import numpy as np
import pandas as pd
from statsmodels.tools.sm_exceptions import ConvergenceWarning

from ..._engine.checks import has_mean
from ..._engine.failures import Failure, require_length, usual_error
from ..._engine.nulls.wild import scaled
from ..._errors import DataError, warn
from ..._inputs.gate import read_columns
from ..._inputs.options import choice, integer, real
from ..._inputs.periods import require_unbroken
from ..._storage import packed, public, unpacked
from ..._typing import Array, Data, Missing
from .joint import explain_columns
from .model.estimates import coefficient_names, figures_of
from .model.limits import check_size, standardiser
from .model.maximum import maximise
from .model.results import VARIMAResults
from .model.varma_fit import FitFailure, Order, read_integers
from .parameters import SeasonalOrder

_NTERMS = {"n": 0, "c": 1, "ct": 2}


@public
class VARIMA:
    """A multiplicative vector ARIMA model, whose exact likelihood holds at MA unit roots.

    With w the differences less their mean, it is ``AR(B) SAR(B**s) w = MA(B) SMA(B**s) a``, and
    each polynomial is ``I - M1 B - M2 B**2 - ...``. For forecasts use statsmodels' ``VARMAX``.

    Parameters
    ----------
    x : array_like
        One or more series in levels, with time down the rows.
    order : (p, d, q), default (1, 0, 0)
        The AR order, the differences and the MA order.
    seasonal_order : (P, D, Q, s), optional
        The same for the period s.
    trend : {"n", "c", "ct"}, default "n"
        The mean of the differences: zero, a constant, or also linear in time, which counts from 1.
    fixed : dict, optional
        Coefficients to hold, by their names in ``param_names``, such as ``{"ma.L1[y2,y1]": 0}``.
    missing : {"raise", "trim", "drop"}, default "raise"
        "trim" leaves out missing values at the ends; "drop" also closes gaps, and says so.

    Attributes
    ----------
    param_names : list of str
        The coefficients, in their order. Brackets hold a matrix's row, and then its column.

    References
    ----------
    Díaz Vela, C. (2012). Contrastes de no invertibilidad y cointegración en modelos VARIMA.
    PhD thesis, Universidad de Cantabria.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> rates = macrodata.load_pandas().data[["infl", "tbilrate"]].iloc[1:]
    >>> fit = urt.VARIMA(rates, order=(0, 1, 1)).fit()
    >>> round(fit.llf, 3), fit.ma.round(2).tolist()
    (-693.487, [[[0.73, -0.48], [0.03, -0.09]]])
    """

    def __init__(
        self,
        x: Data,
        order: tuple[int, int, int] = (1, 0, 0),
        seasonal_order: SeasonalOrder = None,
        *,
        trend: Literal["n", "c", "ct"] = "n",
        fixed: Mapping[str, float] | None = None,
        missing: Missing = "raise",
    ) -> None:
        p, self._d, q = read_integers("order", order, "pdq")
        self._order, self._trend = (
            Order.read((p, q), seasonal_order),
            choice("trend", trend, _NTERMS),
        )
        sample = self._sample = read_columns(x, missing)
        if self._order.period:
            require_unbroken(sample, self._order.period)
        m, labels = sample.nseries, list(sample.columns or ())
        self._columns = [f"y{i + 1}" for i in range(m)] if labels == list(range(m)) else labels
        self._check_size(len(fixed or ()))
        form = self._order.structure(m, direct=True)
        self.param_names = coefficient_names(form, _NTERMS[self._trend], self._columns)
        self._fixed = {self._place(name): real(name, v) for name, v in dict(fixed or {}).items()}

    def _check_size(self, held: int) -> None:
        order, sample, nterms = self._order, self._sample, _NTERMS[self._trend]
        m, lost = sample.nseries, self._d + order.seasonal_d * order.period
        free = m * (order.count * m + nterms) + m * (m + 1) // 2 - held
        # Two values for each coefficient, and rows beyond the longest lag.
        least = lost + max(-(-2 * free // m), sum(order.degrees) + m + nterms + 2)
        require_length(sample.nobs, least, "VARIMA", f"{free} parameters for {m} series")
        check_size(sample.nobs, m, order, order.degrees[1])

    def _place(self, name: str) -> int:
        names = self.param_names
        if names.count(name) != 1:
            similar = get_close_matches(str(name), names, 3, 0.3)
            raise ValueError(
                f"fixed has {name!r}, which is not one of param_names, such as {similar}"
            )
        return names.index(name)

    def _changes(self) -> Array:
        order, changes = self._order, np.diff(self._sample.values, self._d)
        for _ in range(order.seasonal_d):
            changes = changes[:, order.period :] - changes[:, : -order.period]
        return changes

    def _frame(self) -> pd.DataFrame:
        return pd.DataFrame(
            self._sample.values.T, self._sample.labels, list(self._sample.columns or ())
        )

    def _mean_notes(self, changes: Array) -> list[str]:
        """The note on series whose mean the model wrongly takes to be zero."""
        if self._trend != "n":
            return []
        pairs = zip(self._columns, changes, strict=True)
        names = [str(name) for name, y in pairs if has_mean(scaled(y))]
        what = "drift" if changes.shape[1] < self._sample.nobs else "mean"
        return [
            f"There seems to be a {what} in {' and '.join(names)}, and the model has none, which "
            'biases its coefficients. Use trend="c".'
        ] * bool(names)

    def _fit(self, fixed: Mapping[int, float]) -> VARIMAResults:
        sample, order, changes = self._sample, self._order, self._changes()
        try:
            mixing = standardiser(changes, _NTERMS[self._trend])
            maximum = maximise(changes.T, order, _NTERMS[self._trend], mixing, fixed)
        except FitFailure as error:
            failure = Failure(error.status, error.where, sample)
            raise explain_columns(failure) or usual_error(failure, self._trend) from None
        figures = figures_of(maximum, self._columns, sample.labels)
        figures["values"][list(fixed)] = list(fixed.values())
        figures["notes"] += (*sample.notes, *self._mean_notes(changes))
        orders = {"order": (order.p, self._d, order.q), "seasonal_order": order.seasonal}
        origin: dict[str, Any] = {
            "x": (sample.values.T, sample.labels, list(sample.columns or ())),
            **orders,
            "trend": self._trend,
            "fixed": dict(fixed),
        }
        return VARIMAResults({**figures, **orders, "origin": origin})

    def fit(self) -> VARIMAResults:
        """Maximise the exact likelihood, from several starts.

        Returns
        -------
        VARIMAResults

        Warns
        -----
        ConvergenceWarning
            If the best search did not end at a maximum.
        """
        results = self._fit(self._fixed)
        if not results.converged:
            warn(
                "The VARIMA fit did not converge. AR and MA roots may cancel, or the series may "
                "need a difference: try another order.",
                ConvergenceWarning,
            )
        return results

    def loglike(self, params: Any) -> float:
        """The exact log-likelihood at `params`, in the order of ``param_names`` or by name."""
        if isinstance(params, Mapping | pd.Series):
            params = [params[name] for name in self.param_names]
        if len(params) != len(self.param_names):
            raise ValueError(f"params must have {len(self.param_names)} values; got {len(params)}")
        return self._fit({i: real("params", value) for i, value in enumerate(params)}).llf

    @classmethod
    def select_order(
        cls,
        x: Data,
        max_p: int = 2,
        max_q: int = 2,
        *,
        d: int = 0,
        seasonal_order: SeasonalOrder = None,
        trend: Literal["n", "c", "ct"] = "n",
        missing: Missing = "raise",
    ) -> pd.DataFrame:
        """Fit each order up to (`max_p`, `d`, `max_q`), all to the same rows.

        Returns
        -------
        pandas.DataFrame
            ``llf``, ``aic``, ``bic``, ``hqic`` and ``converged``, indexed by ``p`` and ``q``. An
            order that the sample cannot carry is left out. ``table["bic"].idxmin()`` chooses.

        Examples
        --------
        >>> y = urt.Process(ma=-0.5).sample(300, rng=0)
        >>> tuple(map(int, urt.VARIMA.select_order(y, d=1)["bic"].idxmin()))
        (0, 1)
        """
        frame = cls(x, (0, d, 0), seasonal_order, trend=trend, missing=missing)._frame()
        names, rows = ("llf", "aic", "bic", "hqic", "converged"), {}
        for p, q in product(range(integer("max_p", max_p) + 1), range(integer("max_q", max_q) + 1)):
            try:
                model = cls(frame.to_numpy(), (p, d, q), seasonal_order, trend=trend)
            except DataError:
                continue
            fit = model._fit({})
            rows[p, q] = [getattr(fit, name) for name in names]
        index = pd.MultiIndex.from_tuples(rows, names=["p", "q"])
        return pd.DataFrame(list(rows.values()), index, names)

    def __getstate__(self) -> dict[str, Any]:
        order = self._order
        fixed = {self.param_names[i]: value for i, value in self._fixed.items()}
        orders = {"order": (order.p, self._d, order.q), "seasonal_order": order.seasonal}
        return packed(x=self._frame(), **orders, trend=self._trend, fixed=fixed)

    def __setstate__(self, state: dict[str, Any]) -> None:
        VARIMA.__init__(self, **unpacked(state))


def arma_estimates(y: Array, p: int, q: int, nterms: int) -> tuple[Array, Array, float] | None:
    """The AR and MA coefficients and the shocks' variance of one series; None if it has no fit."""
    try:
        mixing = standardiser(y[None], nterms)
        found = maximise(
            y[:, None], Order.read((p, q), None), nterms, mixing, {}, (-0.99, -0.6, 0, 0.95)
        )
    except FitFailure:
        return None
    likelihood = found.likelihood()
    likelihood.loglike(found.params)  # which sets its state
    model = found.form.model(likelihood, whole=True)
    variance = (found.mixing**2 * model.sigma).item()
    return -model.ar[1:].ravel(), model.ma[1:].ravel(), variance
