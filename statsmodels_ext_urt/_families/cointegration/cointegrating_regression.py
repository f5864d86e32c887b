"""The long-run coefficients of a cointegrating relation, with valid standard errors."""

from functools import partial
from typing import Any, Literal

import numpy as np
import pandas as pd
from scipy.special import stdtr, stdtrit

from ..._engine.docstrings import documented
from ..._engine.terms import NTERMS, TERMS
from ..._inputs.options import choice, conflict, fraction, integer
from ..._inputs.pair import read_pair
from ..._results.call import evaluate
from ..._results.outcome import SHORT
from ..._results.tables import Cell, Grid, Number, Probability, Summary
from ..._storage import packed, public, unpacked
from ..._typing import AnyTerms, Data, Missing
from . import relation
from .long_run import dynamic, fully_modified, time_powers
from .phillips_ouliaris import PhillipsOuliaris

_METHODS = {"dols": "dynamic OLS", "fmols": "fully modified OLS"}


@public
class CointegratingRegression:
    """The fit that `cointegrating_regression` returns.

    Attributes
    ----------
    params : pandas.Series
        The coefficients of the regressors, and then ``const`` and any ``trend``.
    spread : pandas.Series
        The dependent series less the relation, at every date.
    nobs : int
        The rows fitted.
    nlags : int or None
        The lags of the Bartlett kernel, if one was used.
    df_inference : float
        The degrees of freedom of `tvalues`; infinite if ``nlags`` was given.
    lags, leads : int or None
        Those of the regressors' changes, for dynamic OLS.
    notes : tuple of str
        What to know before relying on it.

    Examples
    --------
    >>> y, x = urt.Process(rho=0.5, beta=2).sample(500, rng=0).T
    >>> low, high = urt.cointegrating_regression(y, x).conf_int().iloc[0]
    >>> bool(low < 2 < high)
    True
    """

    params: pd.Series
    spread: pd.Series
    nobs: int
    nlags: int | None
    df_inference: float
    lags: int | None
    leads: int | None
    notes: tuple[str, ...]
    _covariance: Any
    _title: str
    _settings: dict[str, str]

    def __init__(self, **figures: Any) -> None:
        vars(self).update(figures)

    def __getstate__(self) -> dict[str, Any]:
        return packed(**vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(unpacked(state))

    def cov_params(self) -> pd.DataFrame:
        """The covariance of `params`."""
        return pd.DataFrame(self._covariance, self.params.index, self.params.index, copy=True)

    @property
    def bse(self) -> pd.Series:
        """The standard errors, which allow for serial correlation."""
        return pd.Series(np.sqrt(self._covariance.diagonal()), self.params.index)

    @property
    def tvalues(self) -> pd.Series:
        """The coefficients over their standard errors."""
        return self.params / self.bse

    @property
    def pvalues(self) -> pd.Series:
        """The two-sided p-values of `tvalues`."""
        return 2 * stdtr(self.df_inference, -self.tvalues.abs())

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """Intervals at the level 1 - `alpha`, in the columns 0 and 1 as in statsmodels."""
        margin = stdtrit(self.df_inference, 1 - fraction("alpha", alpha) / 2) * self.bse
        return pd.DataFrame({0: self.params - margin, 1: self.params + margin})

    def summary(self) -> Summary:
        """A regression table to print or export."""
        columns = (self.params, self.bse, self.tvalues, self.pvalues, *self.conf_int().T.to_numpy())
        body: list[list[Cell]] = [
            [name, *map(Number, figures), Probability(pvalue), Number(low), Number(high)]
            for name, *figures, pvalue, low, high in zip(self.params.index, *columns, strict=True)
        ]
        ratio = "z" if np.isinf(self.df_inference) else "t"
        head = [["", "coefficient", "std. error", ratio, "p-value", "2.5%", "97.5%"]]
        about = Grid("lp", [], [[f"{key}:", value] for key, value in self._settings.items()])
        note = "The standard errors hold only if the series are cointegrated."
        return Summary(
            self._title, [about, Grid("lrrrrrr", head, body, {4: "pvalues"})], [note], self.notes
        )

    def __repr__(self) -> str:
        return (
            f"<{self._title}: {relation.equation(self._settings['Dependent series'], self.params)}>"
        )

    def _repr_html_(self) -> str:
        return self.summary()._repr_html_()


@partial(documented, more=relation.PARTS)
def cointegrating_regression(
    y0: Data,
    y1: Data,
    trend: AnyTerms = "c",
    *,
    method: Literal["dols", "fmols"] = "dols",
    lags: int | None = None,
    leads: int | None = None,
    nlags: int | None = None,
    missing: Missing = "raise",
) -> CointegratingRegression:
    """Estimate a cointegrating relation, such as a hedge ratio, with its standard errors.

    Those of plain least squares are not valid for it.

    Parameters
    ----------
    {pair}
    trend : {"c", "ct", "ctt", "n"}, default "c"
        The deterministic terms. Time is 1 at the first row, or for "dols" the first row fitted.
    method : {"dols", "fmols"}, default "dols"
        Dynamic or fully modified OLS.
    lags, leads : int, optional
        For "dols", those of the regressors' changes. By default BIC chooses them.
    nlags : int, optional
        Use the textbook's standard errors, from a Bartlett long-run variance with these lags. Their
        intervals are too narrow if deviations are persistent. The default fits those an AR(1) or
        ARMA(1,1) model by restricted likelihood, and takes intervals from a t law; "fmols" then
        has the bandwidth of Andrews (1991) for its corrections.
    missing : {"raise", "trim", "drop"}, default "raise"
        "trim" keeps the stretch on which all series are observed; "drop" also closes gaps.

    Returns
    -------
    CointegratingRegression

    References
    ----------
    Stock, J. H. and Watson, M. W. (1993). A simple estimator of cointegrating vectors in higher
    order integrated systems. Econometrica 61, 783-820.

    Phillips, P. C. B. and Hansen, B. E. (1990). Statistical inference in instrumental variables
    regression with I(1) processes. Review of Economic Studies 57, 99-125.

    Examples
    --------
    >>> from statsmodels.datasets import macrodata
    >>> logs = np.log(macrodata.load_pandas().data[["realcons", "realgdp"]])
    >>> y, x = logs["realcons"], logs["realgdp"]
    >>> fit = urt.cointegrating_regression(y, x, lags=2, leads=2, nlags=4)
    >>> print(f"{fit.params['realgdp']:.4f} ({fit.bse['realgdp']:.4f})")
    1.0752 (0.0043)
    """
    terms, name = choice("trend", trend, TERMS), choice("method", method, _METHODS)
    is_dynamic, title = name == "dols", f"Cointegrating regression by {_METHODS[name]}"
    given = {"lags": lags, "leads": leads, "nlags": nlags}
    lags, leads, nlags = (None if v is None else integer(k, v) for k, v in given.items())
    if not is_dynamic and (lags, leads) != (None, None):
        raise conflict("lags or leads", "method='fmols'", "only dynamic OLS has them")
    sample, nterms = read_pair(y0, y1, missing), NTERMS[terms]
    # The test also refuses collinear series, by name.
    test = evaluate(PhillipsOuliaris(trend, None, "Zt"), sample, "auto")
    scales = np.ldexp(1.0, np.frexp(np.abs(sample.values).max(axis=1))[1])
    y, x = sample.values[0] / scales[0], sample.values[1:].T / scales[1:]
    fit = (
        dynamic(y, x, nterms, lags, leads, nlags)
        if is_dynamic
        else fully_modified(y, x, nterms, nlags)
    )
    units = scales[0] / np.r_[scales[1:], np.ones(nterms)]
    spread = y - np.hstack([x, time_powers(len(y), nterms, fit.first)]) @ fit.params
    name, *names = relation.column_names(sample)
    settings = {
        "Dependent series": name,
        "Observations": f"{sample.nobs} ({fit.nobs} in the regression)",
    }
    settings |= {} if fit.lags is None else {"Changes": f"{fit.lags} lags and {fit.leads} leads"}
    covariance, df, source = fit.uncertainty
    settings["Deviations"] = source
    settings |= {} if np.isinf(df) else {"Degrees of freedom": f"{df:.1f}"}
    doubt = (
        f"The series may not be cointegrated (Phillips-Ouliaris p = {test.pvalue:.2f}). If they "
        "are not, the regression is spurious and its standard errors mean nothing."
    )
    # The test's other notes are about its own p-value.
    notes = [*test.disclosures, *(note for note, _ in test.cautions if note)]
    notes += relation.stationary_notes(test)
    notes += [f"The standard errors cannot be trusted with {sample.nobs} observations."] * (
        sample.nobs < SHORT
    )
    labels = [*names, *("const", "trend", "trend_squared")[:nterms]]
    return CointegratingRegression(
        params=pd.Series(fit.params * units, labels),
        spread=pd.Series(spread * scales[0], sample.labels, name="spread"),
        nobs=fit.nobs, nlags=fit.nlags, lags=fit.lags, leads=fit.leads,
        notes=(*notes, *[doubt] * (not test.rejects(0.1))),
        df_inference=df, _covariance=covariance * np.outer(units, units),
        _title=title,
        _settings=settings,
    )  # fmt: skip
