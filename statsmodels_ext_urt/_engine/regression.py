"""The least-squares regression behind a test, described as data and fitted only on request."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd
from statsmodels.regression.linear_model import OLS, OLSResults, RegressionResultsWrapper

from .._inputs.limits import MAX_STORED_VALUES, check_limit
from .._typing import Array
from .terms import NTERMS

if TYPE_CHECKING:
    from .finding import Finding


class Term(NamedTuple):
    """A variable, with a value for each date of the sample; NaN where it has none."""

    name: str
    values: Array
    lag: int = 0
    #: Whether its t ratio is normal in the limit, so that Student's p-value holds.
    is_standard: bool = False


class Regression(NamedTuple):
    """One variable on the others, over the dates at which all have a value."""

    dependent: Term
    terms: Sequence[Term]
    #: The terms that a statistic of the test is about, with its name.
    tested: Mapping[str, str] = {}
    #: The term whose coefficient is the autoregressive root less one.
    level: str | None = None
    #: What was done to the series first.
    treatment: str = ""

    def plain(self) -> tuple[Any, ...]:
        """The regression as a pickle holds it. Lags of one series share its values."""
        return tuple(self.dependent), list(map(tuple, self.terms)), *self[2:]

    @classmethod
    def restored(cls, data: Sequence[Any]) -> "Regression":
        """The regression that `plain` stored."""
        return cls(Term(*data[0]), [Term(*term) for term in data[1]], *data[2:])

    @property
    def size(self) -> int:
        """The values in its design matrix."""
        return len(self.dependent.values) * len(self.terms)

    def fit(self, labels: pd.Index) -> Any:
        """statsmodels' OLS results."""
        check_limit("The size of the test's regression", self.size, MAX_STORED_VALUES)
        table = np.full((len(labels), 1 + len(self.terms)), np.nan)
        for column, term in zip(table.T, (self.dependent, *self.terms), strict=True):
            column[term.lag :] = term.values[: len(labels) - term.lag]
        rows = ~np.isnan(table).any(axis=1)
        names, design, dates = [term.name for term in self.terms], table[rows, 1:], labels[rows]
        has_constant = "const" in names
        model = OLS(
            pd.Series(table[rows, 0], dates, name=self.dependent.name),
            pd.DataFrame(design, dates, names),
            hasconst=has_constant,
        )
        # Its own fit inverts the raw regressors, and loses every digit on a high level or in
        # extreme units.
        inverse = pseudo_inverse(design, names.index("const") if has_constant else None)
        model.pinv_wexog, model.normalized_cov_params = inverse, inverse @ inverse.T
        model.rank = len(names)
        fit = OLSResults(model, inverse @ model.endog, model.normalized_cov_params)
        return RegressionResultsWrapper(fit)


def pseudo_inverse(design: Array, constant: int | None) -> Array:
    """That of regressors of any level and scale, whose column `constant` is all ones."""
    means = np.zeros(design.shape[1])
    if constant is not None:
        means = np.where(np.arange(len(means)) == constant, 0, design.mean(axis=0))
    scales = np.abs(design - means).max(axis=0).clip(1e-300)
    inverse = np.linalg.pinv((design - means) / scales) / scales[:, None]
    if constant is not None:
        inverse[constant] -= means @ inverse
    return inverse


def series_name(found: "Finding") -> str:
    """What the terms call the series."""
    name = found.sample.name
    return "y" if name is None else " ".join(map(str, name if isinstance(name, tuple) else [name]))


def trend_terms(found: "Finding", skipped: int = 0) -> list[Term]:
    """The test's polynomial. As in statsmodels, time is 1 at the first row that is not skipped."""
    time = np.arange(1.0, found.sample.nobs + 1) - skipped
    names = ("const", "trend", "trend_squared")[: NTERMS[found.procedure.computation.regression]]
    return [Term(name, time**power) for power, name in enumerate(names)]


def break_terms(nobs: int, shift: str, index: int) -> list[Term]:
    """A step and a ramp after a date, as far as `shift` has them."""
    since = (np.arange(float(nobs)) - index).clip(0)
    terms = {"slope": Term("level_shift", since.clip(0, 1)), "level": Term("slope_shift", since)}
    return [term for other, term in terms.items() if shift != other]


def on_trend(found: "Finding", further: Sequence[Term] = ()) -> Regression:
    """The regression of a stationarity test: the series on its deterministic terms."""
    name = series_name(found)
    return Regression(Term(name, found.sample.values), [*trend_terms(found), *further])


def dickey_fuller(
    found: "Finding",
    level: Array,
    terms: Sequence[Term] = (),
    *,
    change: Array | None = None,
    lags: int | None = None,
    name: str | None = None,
    treatment: str = "",
) -> Regression:
    """The changes on the lagged `level`, the lagged changes and `terms`."""
    name = name or series_name(found)
    changes = np.r_[np.nan, np.diff(level) if change is None else change]
    orders = range(1, 1 + (found.lags if lags is None else lags))
    lagged = [Term(f"D({name}(-{lag}))", changes, lag, True) for lag in orders]
    first = Term(f"{name}(-1)", level, 1)
    tested = {first.name: found.procedure.statistic}
    return Regression(
        Term(f"D({name})", changes), [first, *lagged, *terms], tested, first.name, treatment
    )


def augmented(
    found: "Finding", further: Sequence[Term] = (), lags: int | None = None
) -> Regression:
    """`dickey_fuller` for the series itself, with the test's polynomial."""
    terms = [*trend_terms(found, 1 + (found.lags if lags is None else lags)), *further]
    return dickey_fuller(found, found.sample.values, terms, lags=lags)


def after_detrending(found: "Finding", cbar: float | None, first_weight: float = 1.0) -> Regression:
    """`dickey_fuller` for the series less its terms, by GLS at `cbar` or else by OLS."""
    residuals, design = found.residuals(), found.procedure.design(found.row)
    if not design.shape[1]:
        return dickey_fuller(found, residuals)
    if cbar is not None:
        both = np.column_stack([residuals, design])
        root = 1 + cbar / len(both)
        quasi = np.vstack([both[:1] * np.sqrt(first_weight), both[1:] - root * both[:-1]])
        residuals = residuals - design @ np.linalg.lstsq(quasi[:, 1:], quasi[:, 0], rcond=None)[0]
    return dickey_fuller(
        found, residuals, treatment=f"{'OLS' if cbar is None else 'GLS'}-detrended"
    )
