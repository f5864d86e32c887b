"""``pvalue="robust"``: a wild bootstrap from a small ARMA model, fitted under the null.

The model carries the serial correlation, and random signs keep each error's size at its date.
"""

import numpy as np

from ..._numerics.draws.wild import WildSampler
from ..._typing import Array, Row
from ..contract import Resampling
from ..procedure import Procedure
from ..terms import NTERMS
from .arma import ArmaFit, NullModel
from .wild import scaled


def null_fits(procedure: Procedure, values: Array, row: Row) -> list[tuple[ArmaFit, NullModel]]:
    """For each series, the model of its differences under a unit root, and else of its levels."""
    design, series = procedure.design(row), [scaled(y) for y in np.atleast_2d(values)]
    if procedure.null.kind == "unit root":
        fits = [ArmaFit(np.diff(y), np.diff(design, axis=0)) for y in series]
        return [(fit, fit.of_differences()) for fit in fits]
    fits = [ArmaFit(y - y[0] if design.shape[1] else y, design) for y in series]
    return [(fit, fit.of_levels()) for fit in fits]


def _bound_notes(models: list[NullModel]) -> tuple[str, ...]:
    if not any(model.is_bounded for model in models):
        return ()
    return (
        "The null model of the robust p-value lies on a bound, which keeps it from imitating the "
        "alternative. The p-value does not allow for serial correlation beyond that bound.",
    )


def robust_bootstrap(procedure: Procedure, values: Array, row: Row) -> Resampling:
    """The bootstrap of a sample, under the kind of null that the test declares."""
    fits, integrate = null_fits(procedure, values, row), procedure.null.kind == "unit root"
    models = [model for _, model in fits]
    errors, carry = np.stack([fit.errors(model) for fit, model in fits], axis=1)
    y = np.array([scaled(series) for series in np.atleast_2d(values)])
    if integrate:
        errors, carry = (np.pad(part, ((0, 0), (1, 0))) for part in (errors, carry))
        has_drift = NTERMS[procedure.computation.regression] > 1
        mean = np.outer(y[:, -1] - y[:, 0], np.linspace(0, has_drift, procedure.nobs))
    else:
        mean = y - y[:, :1] - procedure.residuals(y, row)
    ar = np.array([model.phi for model in models])
    sampler = WildSampler(errors, ar if ar.any() else ar[:0], integrate, mean, carry)
    label = "Null model of the differences" if integrate else "Null model"
    settings = {label: "; ".join(model.describe() for model in models)}
    return Resampling(sampler, "robust ARMA wild bootstrap", _bound_notes(models), settings)
