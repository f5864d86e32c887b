"""The deterministic terms that `regression=` names."""

import numpy as np

from .._typing import Array

#: The number of polynomial terms, and the same in words.
NTERMS = {"n": 0, "c": 1, "ct": 2, "ctt": 3}
#: Those that hold a constant.
POLYNOMIALS = ("c", "ct", "ctt")
TERMS = {
    "n": "none",
    "c": "constant",
    "ct": "constant and trend",
    "ctt": "constant, trend and squared trend",
}
AROUND = {"n": "zero", "c": "a constant", "ct": "a linear trend", "ctt": "a quadratic trend"}


def polynomial(nobs: int, nterms: int) -> Array:
    """Well-conditioned columns that span the first `nterms` of 1, t and t**2."""
    return np.vander(np.linspace(-1, 1, nobs), nterms, increasing=True)


def project_out(values: Array, design: Array) -> Array:
    """The residuals of each row of `values` on `design`, which spans a constant if anything."""
    if not design.shape[1]:
        return values
    basis = np.linalg.qr(design)[0]
    values = values - values[..., :1]
    return values - (values @ basis) @ basis.T
