"""Turn a maximum of the likelihood into the plain figures of a fitted model."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...._results.tables import show_name
from ...._typing import Array
from .likelihood import Likelihood
from .maximum import ma_radius
from .varma import Factor, Structure
from .varma_fit import Maximum

#: An MA root this near one is taken for a unit root.
_NEAR_ONE = 0.97


def _prefix(side: str, place: int, factor: Factor) -> str:
    if factor.kind == "root":
        return "ma.root"
    return side + ("", ".S", ".trend")[min(place, 2)]


def coefficient_names(form: Structure, nterms: int, columns: Sequence[Hashable]) -> list[str]:
    """The names of `Maximum.coefficients`. Brackets hold the row, and then the column."""
    labels = list(map(show_name, columns))
    names = [f"{term}[{label}]" for term in ("const", "trend")[:nterms] for label in labels]
    for side, place, factor, _ in form.factors:
        prefix = _prefix(side, place, factor)
        names += [f"{prefix}.L{k}[{a},{b}]" for k in factor.lags for a in labels for b in labels]
    return names + [f"sigma[{a},{b}]" for i, a in enumerate(labels) for b in labels[: i + 1]]


def _covariance(maximum: Maximum, likelihood: Likelihood) -> Array:
    """That of the search's parameters, from differences of the exact gradient, or else NaN."""
    basis, step = maximum.basis, 1e-6
    slopes, here = np.zeros_like(basis), likelihood.objective(maximum.params)[1]
    for i, moved in enumerate(maximum.params + step * basis.T):
        value, there = likelihood.objective(np.ascontiguousarray(moved))
        slopes[:, i] = (there - here) / step if value < np.inf else np.nan
    information = likelihood.nobs * basis.T @ slopes
    information = (information + information.T) / 2
    if not np.isfinite(information).all() or np.linalg.eigvalsh(information).min(initial=1) <= 1e-6:
        return np.full((len(basis), len(basis)), np.nan)
    return basis @ np.linalg.solve(information, basis.T)


def _notes(root: float, has_errors: bool, converged: bool) -> list[str]:
    notes = []
    if not converged:
        notes.append("The fit did not converge, so these are not maximum-likelihood estimates.")
    if root > 1 + 1e-3:
        notes.append("The MA part is not invertible.")
    if root > _NEAR_ONE:
        notes.append(
            "The MA part has a root at or near one. At a unit root standard errors and intervals "
            "are not valid: test it with noninvertibility, seasonal_stability or varima_coint."
        )
    if not has_errors:
        notes.append(
            "There are no standard errors, since the likelihood is flat or has no inner maximum "
            "here. AR and MA roots may cancel: try a lower order."
        )
    return notes


def figures_of(maximum: Maximum, columns: Sequence[Hashable], labels: pd.Index) -> dict[str, Any]:
    """The state of a `VARIMAResults`. `labels` end with those of the rows that were fitted."""
    form, mixing, nterms = maximum.form, maximum.mixing, maximum.design.shape[1]
    likelihood, inverse, nobs = maximum.likelihood(), np.linalg.inv(mixing), len(maximum.data)
    jacobian, covariance = maximum.jacobian(), _covariance(maximum, likelihood)
    llf = likelihood.loglike(maximum.params) - nobs * np.linalg.slogdet(mixing)[1]
    model = form.model(likelihood, whole=True)
    reach = np.abs(jacobian @ maximum.basis).max(axis=1, initial=0)
    is_fixed = reach <= 1e-9 * np.abs(jacobian).max(axis=1)
    seasonal = {
        f"seasonal_{side}": -mixing @ matrices @ inverse
        for (side, place, _, _), (_, _, matrices) in zip(
            form.factors, form.matrices(maximum.params)[0], strict=True
        )
        if place == 1
    }
    shocks = (model.exact_residuals(maximum.data, likelihood) @ mixing.T)[-nobs:]
    with np.errstate(over="ignore", invalid="ignore"):  # a variance may not fit a float
        return {
            "names": coefficient_names(form, nterms, columns),
            "values": maximum.coefficients(),
            "covariance": jacobian @ covariance @ jacobian.T,
            "is_fixed": is_fixed,
            "count": maximum.basis.shape[1],
            "dynamic_count": maximum.dynamic_count(),
            "llf": float(llf),
            "converged": maximum.converged,
            "ar": -mixing @ model.ar[1:] @ inverse,
            "ma": -mixing @ model.ma[1:] @ inverse,
            **seasonal,
            "sigma": mixing @ model.sigma @ mixing.T,
            "shocks": shocks,
            "labels": labels[len(labels) - nobs :],
            "columns": list(columns),
            "notes": _notes(
                ma_radius(form, maximum.params),
                bool(np.isfinite(covariance).all()),
                maximum.converged,
            ),
        }
