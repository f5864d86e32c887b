"""A fitted VARIMA model."""

import math
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import chdtrc, chdtri, ndtr, ndtri

from ...._inputs.options import fraction, integer
from ...._results.summary import frame_grid
from ...._results.tables import Cell, Grid, Number, Probability, Summary, show_name
from ...._storage import packed, public, unpacked
from ...._typing import Array

_SIGNS = (
    "The model is (I - AR1 B - ...) w = (I - MA1 B - ...) a, for the differences w less their "
    "mean. Brackets hold a matrix's row, and then its column."
)


def _figure(name: str, doc: str) -> Any:
    def read(results: "VARIMAResults") -> Any:
        value = results._figures[name]
        return value.copy() if hasattr(value, "copy") else value

    return property(read, doc=doc)


@public
class VARIMAResults:
    """A fitted `VARIMA` model. The tests of this family take one in place of data.

    Both polynomials have minus signs, as in Díaz Vela (2012): the MA matrices are minus those of
    statsmodels' ``VARMAX``. Standard errors come from the observed information, and are not valid
    at an MA unit root.

    Examples
    --------
    >>> y = urt.Process(rho=0, ma=-0.5).sample(2000, rng=0)
    >>> urt.VARIMA(y, (0, 0, 1)).fit().params.round(1).to_dict()
    {'ma.L1[y1,y1]': 0.5, 'sigma[y1,y1]': 1.0}
    """

    llf: float = _figure("llf", "The exact Gaussian log-likelihood of the differences.")
    converged: bool = _figure("converged", "Whether the search ended at a maximum.")
    order: tuple[int, int, int] = _figure("order", "(p, d, q).")
    seasonal_order: tuple[int, int, int, int] = _figure("seasonal_order", "(P, D, Q, s).")
    ar: Array = _figure("ar", "A matrix for each lag, with any seasonal factor multiplied in.")
    ma: Array = _figure("ma", "A matrix for each lag, with any seasonal factor multiplied in.")
    seasonal_ar: Array = _figure("seasonal_ar", "The matrices of the seasonal AR factor alone.")
    seasonal_ma: Array = _figure("seasonal_ma", "The matrices of the seasonal MA factor alone.")
    notes: list[str] = _figure("notes", "What to know before relying on this fit.")

    def __init__(self, figures: dict[str, Any]) -> None:
        self._figures = figures

    def __getstate__(self) -> dict[str, Any]:
        return packed(**self._figures)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._figures = unpacked(state)

    @property
    def params(self) -> pd.Series:
        """The trend, AR, MA and covariance coefficients, by name; those held are among them."""
        return pd.Series(self._figures["values"], self._figures["names"], copy=True)

    @property
    def resid(self) -> pd.DataFrame:
        """The exact residuals: the shocks that are expected given all the data."""
        return pd.DataFrame(*(self._figures[k] for k in ("shocks", "labels", "columns")), copy=True)

    def cov_params(self) -> pd.DataFrame:
        """The covariance of `params`; NaN for those that are held."""
        names, is_fixed = self._figures["names"], self._figures["is_fixed"]
        values = np.where(is_fixed | is_fixed[:, None], np.nan, self._figures["covariance"])
        return pd.DataFrame(values, names, names)

    @property
    def bse(self) -> pd.Series:
        """The standard errors."""
        return pd.Series(np.sqrt(np.diag(self.cov_params())), self._figures["names"])

    @property
    def tvalues(self) -> pd.Series:
        """The coefficients over their standard errors."""
        return self.params / self.bse

    @property
    def pvalues(self) -> pd.Series:
        """The two-sided normal p-values of `tvalues`."""
        return 2 * ndtr(-self.tvalues.abs())

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """Normal intervals at the level 1 - `alpha`, in the columns 0 and 1 as in statsmodels."""
        margin = ndtri(1 - fraction("alpha", alpha) / 2) * self.bse
        return pd.DataFrame({0: self.params - margin, 1: self.params + margin})

    @property
    def nobs(self) -> int:
        """The rows that are left after differencing."""
        return len(self._figures["shocks"])

    @property
    def aic(self) -> float:
        """Akaike's criterion."""
        return 2 * self._figures["count"] - 2 * self.llf

    @property
    def bic(self) -> float:
        """Schwarz's criterion."""
        return math.log(self.nobs) * self._figures["count"] - 2 * self.llf

    @property
    def hqic(self) -> float:
        """Hannan and Quinn's criterion."""
        return 2 * math.log(math.log(self.nobs)) * self._figures["count"] - 2 * self.llf

    @property
    def sigma(self) -> pd.DataFrame:
        """The covariance of the shocks."""
        columns = self._figures["columns"]
        return pd.DataFrame(self._figures["sigma"], columns, columns, copy=True)

    def _gain(self) -> tuple[Any, Any]:
        scales = np.sqrt(np.diag(self._figures["sigma"]))
        gain = np.eye(len(scales)) - self.ma.sum(axis=0)
        values, vectors = np.linalg.eig((gain / scales[:, None] * scales).T)
        order = np.argsort(np.abs(values), kind="stable")
        rows = vectors.T[order]
        first = (np.abs(rows) > 1e-8).argmax(axis=1)
        rows = rows / scales
        return values[order], rows / rows[np.arange(len(rows)), first, None]

    @property
    def gain_eigenvalues(self) -> Any:
        """Those of the MA gain ``I - sum(ma)``, the smallest first. Each zero is a unit root."""
        return self._gain()[0]

    @property
    def gain_vectors(self) -> pd.DataFrame:
        """Its left eigenvectors, a row each. Without an AR part, that of a zero is a relation."""
        return pd.DataFrame(self._gain()[1], columns=self._figures["columns"])

    def test_whiteness(
        self, nlags: int | None = None, signif: float = 0.05, adjusted: bool = True
    ) -> Any:
        """The portmanteau test that the residuals are white noise (Hosking 1980).

        Parameters
        ----------
        nlags : int, optional
            The lags tested. The default is 10 or two seasonal cycles, as the sample allows.
        signif : float, default 0.05
            The level.
        adjusted : bool, default True
            Correct for the size of the sample, as Ljung and Box do.

        Returns
        -------
        statsmodels.tsa.vector_ar.hypothesis_test_results.WhitenessTestResults
            With ``test_statistic``, ``pvalue``, ``df`` and ``summary()``.
        """
        from statsmodels.tsa.vector_ar.hypothesis_test_results import WhitenessTestResults

        shocks = self._figures["shocks"]
        (nobs, m), count = shocks.shape, self._figures["dynamic_count"]
        least = count // m**2 + 1
        if nlags is None:
            nlags = max(least, min(max(10, 2 * self.seasonal_order[3], least + 4), nobs // 3))
        if (nlags := integer("nlags", nlags, least)) >= nobs:
            raise ValueError(f"nlags must be below the {nobs} residuals; got {nlags}")
        white = np.linalg.qr((shocks - shocks.mean(axis=0)) / np.abs(shocks).max(axis=0))[0]
        lags = np.arange(1, nlags + 1)
        squares = np.array([((white[k:].T @ white[:-k]) ** 2).sum() for k in lags])
        statistic = float(nobs * (squares * (nobs / (nobs - lags) if adjusted else 1)).sum())
        df, signif = m * m * nlags - count, fraction("signif", signif)
        return WhitenessTestResults(
            statistic, chdtri(df, signif), chdtrc(df, statistic), df, signif, nlags, adjusted
        )

    def _coefficients(self) -> Grid:
        body: list[list[Cell]] = []
        columns = (self.params, self.bse, self.tvalues, self.pvalues, *self.conf_int().T.to_numpy())
        rows = zip(self._figures["names"], self._figures["is_fixed"], *columns, strict=True)
        for name, is_fixed, value, error, ratio, pvalue, low, high in rows:
            rest: list[Cell] = [
                Number(error),
                Number(ratio),
                Probability(pvalue),
                Number(low),
                Number(high),
            ]
            body.append([name, Number(value), *(["fixed", "", "", "", ""] if is_fixed else rest)])
        head = ["", "coefficient", "std. error", "z", "p-value", "2.5%", "97.5%"]
        return Grid("lrrrrrr", [head], body, {4: "pvalues"})

    def _title(self) -> str:
        seasonal = "({}, {}, {}, {})".format(*self.seasonal_order) * any(self.seasonal_order)
        return f"VARIMA{self.order}{seasonal}"

    def summary(self) -> Summary:
        """The coefficients, the fit and the MA gain, as a table to print or export."""
        whiteness, index = self.test_whiteness(), self.resid.index
        about: list[list[Cell]] = [
            ["Series:", ", ".join(map(show_name, self.resid.columns))],
            ["Observations:", f"{len(index)} after differencing"],
            [
                "Mean of w:",
                "fitted" if any(n.startswith("const") for n in self._figures["names"]) else "zero",
            ],
            ["Converged:", "yes" if self.converged else "no"],
        ]
        fit: list[Cell] = [*map(Number, (self.llf, self.aic, self.bic, whiteness.test_statistic))]
        head = ["Log-likelihood", "AIC", "BIC", f"Portmanteau, {whiteness.df} d.f.", "p-value"]
        grids = [
            Grid("lp", [], about),
            self._coefficients(),
            Grid("rrrrr", [head], [[*fit, Probability(whiteness.pvalue)]]),
        ]
        if len(self.ma):
            values, vectors = self._gain()
            gain = pd.DataFrame(vectors, range(1, len(values) + 1), self.resid.columns)
            gain.insert(0, "eigenvalue", values, allow_duplicates=True)
            grids.append(frame_grid(gain, "MA gain, with left eigenvectors; a zero is a unit root"))
        return Summary(f"{self._title()} by exact maximum likelihood", grids, [_SIGNS, *self.notes])

    def __repr__(self) -> str:
        failed = ", not converged" * (not self.converged)
        return (
            f"<{self._title()}: llf={self.llf:.3f}, aic={self.aic:.3f}, nobs={self.nobs}{failed}>"
        )

    def _repr_html_(self) -> str:
        return self.summary()._repr_html_()


def origin_of(results: VARIMAResults) -> dict[str, Any]:
    """The data and the options with which a test refits a model."""
    return results._figures["origin"]
