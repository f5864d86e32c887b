"""Pesaran's measure of how far the units move together."""

from typing import NamedTuple

import numpy as np

from ..._errors import DataError
from ..._inputs.units import Units
from ..._typing import Array
from .draws import changes

#: The units of one side of the pairs that are worked on at once.
_BLOCK = 256


class Dependence(NamedTuple):
    statistic: float
    #: Each unit's mean correlation with the others.
    correlations: Array


def dependence(units: Units, difference: bool) -> Dependence:
    """CD, with each pair on its common dates, if it has four."""
    x, seen = changes(units) if difference else (units.values, units.observed.astype(float))
    x = (x - (x.sum(axis=1) / seen.sum(axis=1).clip(1))[:, None]) * seen
    x /= np.abs(x).max(axis=1, keepdims=True).clip(1e-300)
    total, pairs, means = 0.0, 0, []
    for first in range(0, len(x), _BLOCK):
        own, present = x[first : first + _BLOCK], seen[first : first + _BLOCK]
        count = (present @ seen.T).clip(1)
        left, right = own @ seen.T, present @ x.T
        spreads = own**2 @ seen.T - left**2 / count, present @ (x**2).T - right**2 / count
        used = (count > 3) & (np.minimum(*spreads) > 1e-12)
        used[np.arange(len(own)), first + np.arange(len(own))] = False
        rho = (
            used
            * (own @ x.T - left * right / count)
            / np.sqrt((spreads[0] * spreads[1]).clip(1e-30))
        )
        total, pairs = total + (np.sqrt(count) * rho).sum() / 2, pairs + used.sum() / 2
        means.append(np.where(used.any(axis=1), rho.sum(axis=1) / used.sum(axis=1).clip(1), np.nan))
    if not pairs:
        raise DataError("No two units vary over four common dates, so they have no correlation")
    return Dependence(float(total / np.sqrt(pairs)), np.concatenate(means))
