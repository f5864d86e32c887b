"""Draw several series that are correlated or cointegrated."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from .._inputs.limits import MAX_SERIES, check_limit
from .._inputs.options import conflict
from .._numerics.draws.sampler import Sampler
from .._numerics.draws.system import VarimaSampler
from .._typing import Array

if TYPE_CHECKING:
    from .process import Process

#: What only a process of independent series has.
_SCALAR_ONLY = (
    "level", "level_shift", "slope_shift", "scale_shift", "walk_scale", "initial",
)  # fmt: skip


def frozen(name: str, value: Any, ndim: int) -> Any:
    """A matrix, or with `ndim` 3 one or more of them, as nested tuples."""
    array = np.array(value, dtype=float, ndmin=ndim)
    if array.ndim != ndim or not array.size or not np.isfinite(array).all():
        raise ValueError(
            f"{name} must hold finite numbers, as {'matrices' if ndim == 3 else 'a matrix'}"
        )

    def nested(part: Array) -> Any:
        return tuple(map(nested, part)) if part.ndim else float(part)

    return nested(array)


def width_of(process: "Process") -> int | None:
    """The series of a system; None for a process of independent ones."""
    shapes = [np.shape(process.sigma), np.shape(process.ar)[1:], np.shape(process.ma)[1:]]
    sizes = {size for shape in shapes for size in shape}
    sizes |= set() if process.beta is None else {sum(np.shape(process.beta))}
    if len(sizes) > 1:
        raise ValueError(
            "sigma and the matrices of ar and ma must be square, with a row for each series, and "
            "beta must have a row for each relation and a column for each other series"
        )
    return sizes.pop() if sizes else None


def _matrices(value: Any, m: int) -> Array:
    array = np.array(value, dtype=float)
    return array if array.ndim == 3 else array[:, None, None] * np.eye(m)


def _radius(ar: Array) -> float:
    if not len(ar):
        return 0.0
    companion = np.eye(len(ar) * ar.shape[1], k=-ar.shape[1])
    companion[: ar.shape[1]] = np.hstack(list(ar))
    return float(np.abs(np.linalg.eigvals(companion)).max())


def check_system(process: "Process", m: int) -> None:
    """Refuse what a system cannot be."""
    check_limit("The number of series", m, MAX_SERIES)
    for name in _SCALAR_ONLY:
        if getattr(process, name) not in (getattr(type(process), name), "stationary"):
            raise conflict(name, "a system of series", "add it to the draws of sample() instead")
    if not -1 < process.rho <= 1:
        raise ValueError(f"rho must be above -1 and at most 1 in a system; got {process.rho}")
    if process.drift and process.rho < 1 and process.beta is None:
        raise conflict("drift", "a stationary system", "only its random walks can drift")
    sigma = np.array(np.eye(m) if process.sigma is None else process.sigma)
    if not np.allclose(sigma, sigma.T) or np.linalg.eigvalsh(sigma)[0] <= 0:
        raise ValueError("sigma must be a symmetric, positive definite matrix")
    if _radius(_matrices(process.ar, m)) > 1 - 1e-9:
        raise ValueError("ar is not stationary; give a unit root as rho=1")


def system_sampler(process: "Process", nobs: int, m: int) -> Sampler:
    """Its first rows have the root rho, and with beta the others are random walks."""
    unit, mixing = np.eye(m), np.eye(m)
    rank = m if process.beta is None else len(process.beta)
    if process.beta is not None:
        mixing[:rank, rank:] = process.beta
    root = np.linalg.cholesky(unit if process.sigma is None else np.array(process.sigma))
    ar, shocks = _matrices(process.ar, m), np.r_[[unit], _matrices(process.ma, m)] @ root
    drift = np.r_[
        np.full(rank, process.drift * (process.beta is None)), np.full(m - rank, process.drift)
    ]
    if process.rho < 1:
        # The errors are (I - R B) v, so the roots multiply their polynomial on the right.
        roots = np.diag(np.where(np.arange(m) < rank, process.rho, 0.0))
        ar, drift = np.r_[ar, [0 * unit]] + np.r_[[unit], -ar] @ roots, drift[rank:]
    largest = _radius(ar)
    # Long enough for the start to keep a thousandth of its effect.
    burn = len(ar) + len(shocks) + int(-7 / math.log(min(largest, 0.9999))) if largest else 0
    return VarimaSampler(nobs, ar, shocks, burn, drift, mixing, 0, 0)
