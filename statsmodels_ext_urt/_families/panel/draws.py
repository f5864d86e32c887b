"""Draws of a whole panel under the null."""

import numpy as np

from ..._engine.nulls.wild import shrunk
from ..._engine.terms import polynomial, project_out
from ..._inputs.units import Units
from ..._numerics.draws.sampler import Sampler
from ..._numerics.draws.wild import WildSampler
from ..._typing import Array


def changes(units: Units) -> tuple[Array, Array]:
    """Each unit's differences, zero where it has none, and where it has."""
    present = units.observed
    present[np.arange(len(units)), units.starts] = False
    return np.diff(units.values, axis=1, prepend=0.0) * present, present.astype(float)


def residuals(units: Units, nterms: int) -> Array:
    """Each unit less its polynomial."""
    found = np.zeros_like(units.values)
    for start, stop in set(zip(units.starts.tolist(), units.stops.tolist(), strict=True)):
        rows = (units.starts == start) & (units.stops == stop)
        found[rows, start:stop] = project_out(
            units.values[rows, start:stop], polynomial(stop - start, nterms)
        )
    return found


def pooled_autoregression(steps: Array, present: Array, was_demeaned: bool) -> Array:
    """One AR(2) for all the units' standardised steps. A fit for each is too noisy."""
    counts = present.sum(axis=1)
    scaled = steps / np.abs(steps).max(axis=1, keepdims=True).clip(1e-300)
    scaled /= np.sqrt((scaled**2).sum(axis=1) / counts).clip(1e-300)[:, None]
    rows = present[:, 2:] * present[:, :-2]
    lags = np.stack([(scaled[:, 2 - j : scaled.shape[1] - j] * rows).ravel() for j in range(3)])
    # Taking out a unit's mean lowers each of its cross-products by about this much.
    products = lags @ lags.T + was_demeaned * ((counts - 2) / (counts - 1)).sum()
    return shrunk(np.linalg.lstsq(products[1:, 1:], products[1:, 0], rcond=None)[0])


def common_signs(units: Units, kind: str, nterms: int) -> Sampler:
    """The wild bootstrap with one sign for each date, which keeps the units' correlations."""
    if kind == "stationary":
        noise = residuals(units, nterms)
        return WildSampler(noise, np.empty(0), False, units.values - noise)
    steps, present = changes(units)
    drift = (nterms > 1) * steps.sum(axis=1) / present.sum(axis=1)
    steps -= drift[:, None] * present
    ar, shocks = pooled_autoregression(steps, present, nterms > 1), steps.copy()
    shocks[:, 1:] -= ar[0] * steps[:, :-1]
    shocks[:, 2:] -= ar[1] * steps[:, :-2]
    first = units.values[np.arange(len(units)), units.starts]
    mean = first[:, None] + drift[:, None] * present.cumsum(axis=1)
    return WildSampler(shocks * present, np.tile(ar, (len(units), 1)), True, mean)
