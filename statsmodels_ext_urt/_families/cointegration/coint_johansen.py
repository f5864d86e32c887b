"""A drop-in for statsmodels' Johansen test."""

from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np
from statsmodels.tools import sm_exceptions
from statsmodels.tsa.coint_tables import c_sja, c_sjt
from statsmodels.tsa.tsatools import lagmat

from ..._engine.declaration import drop_in
from ..._engine.failures import Failure, require_length, usual_error
from ..._engine.monte_carlo import DEFAULT_ENTROPY, draw_statistics
from ..._engine.process import RANDOM_WALK
from ..._engine.terms import polynomial, project_out
from ..._errors import warn
from ..._inputs.gate import read_columns
from ..._inputs.limits import MAX_LAGS, check_limit
from ..._inputs.options import integer
from ..._typing import Array, Data, Missing
from .johansen import explain
from .johansen_kernel import JohansenKernel
from .johansen_model import GrowingWalks

#: The series up to which statsmodels has critical values.
_TABULATED = 12


@cache
def _critical_values(count: int, det_order: int) -> Any:
    """The 90%, 95% and 99% points of both statistics, for this many common trends."""
    if count <= _TABULATED or det_order > 1:
        return c_sjt(count, det_order), c_sja(count, det_order)
    nobs = 40 * count
    kernel = JohansenKernel(
        polynomial(nobs, det_order + 1).T, count, False, det_order + 1, 0, 0, 0, 0
    )
    source = RANDOM_WALK if det_order < 0 else GrowingWalks(det_order + 1)
    reps = int(np.clip(5e8 / kernel.cost, 400, 5000))
    draws = draw_statistics(kernel, source._sampler(nobs, count), [0, 1], reps, DEFAULT_ENTROPY)
    # Reinsel and Ahn's (1992) factor takes out what is left of the short sample's bias.
    return np.nanquantile(draws, [0.9, 0.95, 0.99], axis=1).T * (1 - count / nobs)


class _Lazy:
    """The arrays of statsmodels' result that the statistics do not need, made when first read."""

    _meth = "johansen"

    def __init__(self, values: Array, det_order: int, lags: int, outputs: list[float]) -> None:
        m, rows = len(values), values.shape[1] - 1 - lags
        self._given, self._outputs = (values, det_order, lags), outputs
        self._eig, self._ind = np.array(outputs[5 : 5 + m]), np.arange(m)
        self._lr2 = -rows * np.log1p(-self._eig)
        self._lr1 = self._lr2[::-1].cumsum()[::-1]

    def _points(self, which: int) -> Array:
        counts = range(len(self._eig), 0, -1)
        return np.array([_critical_values(count, self._given[1])[which] for count in counts])

    @cached_property
    def _cvt(self) -> Array:
        return self._points(0)

    @cached_property
    def _cvm(self) -> Array:
        return self._points(1)

    @cached_property
    def _evec(self) -> Array:
        vectors = np.reshape(self._outputs[5 + len(self._eig) :], (len(self._eig), -1)).T
        inverse = np.linalg.inv(vectors)
        # statsmodels' signs are those that LAPACK gives the eigenvectors of this matrix.
        values, theirs = np.linalg.eig(vectors * self._eig @ inverse)
        vectors = vectors * np.where(
            (inverse @ theirs[:, np.argsort(-values.real)]).real.diagonal() < 0, -1, 1
        )
        return vectors * np.sign(vectors.flat[np.flatnonzero(vectors)[0]])

    @cached_property
    def _residuals(self) -> list[Array]:
        values, det_order, lags = self._given
        levels = project_out(values, polynomial(values.shape[1], det_order + 1)).T
        changes = np.diff(levels, axis=0)
        design = np.c_[lagmat(changes, lags), np.ones((len(changes), int(det_order >= 0)))][lags:]
        basis = np.linalg.qr(design)[0]
        return [part[lags:] - basis @ (basis.T @ part[lags:]) for part in (changes, levels[:-1])]

    _r0t = property(lambda self: self._residuals[0])
    _rkt = property(lambda self: self._residuals[1])

    def __reduce__(self) -> tuple[Any, ...]:
        names = ("rkt", "r0t", "eig", "evec", "lr1", "lr2", "cvt", "cvm", "ind")
        return type(self).__bases__[1], tuple(getattr(self, name) for name in names)


@cache
def _result_class() -> type:
    from statsmodels.tsa.vector_ar.vecm import JohansenTestResult

    return type("JohansenTestResult", (_Lazy, JohansenTestResult), {})


@lru_cache(maxsize=64)
def _kernel(nobs: int, m: int, det_order: int, lags: int) -> JohansenKernel:
    require_length(
        nobs,
        2 + (det_order >= 0) + 2 * m + (m + 1) * lags,
        "Johansen",
        f"{m} series and k_ar_diff={lags}",
        "endog",
    )
    check_limit("k_ar_diff times the number of series", lags * m, MAX_LAGS)
    return JohansenKernel(
        np.ones((int(det_order >= 0), nobs)), m, False, min(det_order + 1, 3), 0, 0, lags, 0
    )


@drop_in
def coint_johansen(
    endog: Data, det_order: int, k_ar_diff: int, *, missing: Missing = "raise"
) -> Any:
    """Johansen's test; a drop-in for the function of ``statsmodels.tsa.vector_ar.vecm``.

    It differs in two ways. With ``k_ar_diff=0`` it uses the lagged levels, where statsmodels uses
    the current ones; and beyond 12 series it simulates the critical values. For p-values, a lag
    search and the usual five cases, use `johansen`.

    Parameters
    ----------
    endog : array_like
        The series, with time down the rows.
    det_order : int
        The degree of the polynomial that is taken out first; -1 for none.
    k_ar_diff : int
        The lagged differences.
    missing : {"raise", "trim", "drop"}, default "raise"
        "trim" leaves out missing values at the ends; "drop" also closes gaps.

    Returns
    -------
    statsmodels.tsa.vector_ar.vecm.JohansenTestResult

    References
    ----------
    Johansen, S. (1991). Estimation and hypothesis testing of cointegration vectors in Gaussian
    vector autoregressive models. Econometrica 59, 1551-1580.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> logs = np.log(macrodata.load_pandas().data[["realgdp", "realcons", "realinv"]])
    >>> urt.coint_johansen(logs, 0, 2).trace_stat.round(2).tolist()
    [30.64, 10.55, 2.96]
    """
    det_order, lags = integer("det_order", det_order, -1), integer("k_ar_diff", k_ar_diff)
    sample = read_columns(endog, missing, "endog")
    values = sample.values
    if det_order > 1:
        warn(
            "Critical values are only available for a det_order of -1, 0, or 1.",
            sm_exceptions.HypothesisTestWarning,
        )
        values = project_out(values, polynomial(sample.nobs, det_order + 1))
    status, outputs = _kernel(sample.nobs, sample.nseries, det_order, lags).evaluate(values)
    if status:
        failure = Failure(status, int(outputs[0]), sample)
        raise explain(failure) or usual_error(failure, "ct" if det_order > 0 else "c")
    return _result_class()(values, det_order, lags, outputs)
