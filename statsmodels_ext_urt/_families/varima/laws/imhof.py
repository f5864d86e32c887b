"""The law of a weighted mean of chi-square variables, by inverting its transform (Imhof 1961).

Imhof integrates along the imaginary axis, where the integrand oscillates and the error is absolute.
The same integral is taken here along a hyperbola through the saddle point, so that a few dozen
nodes give small probabilities to several digits.
"""

from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.special import expit, ndtr, ndtri

from ...._typing import Array

#: The normal scores of the quantiles kept; the ends are tail probabilities of 1e-10.
_SCORES = np.linspace(ndtri(1e-10), -ndtri(1e-10), 801)
PROBABILITIES = ndtr(_SCORES)
_STEP, _BEND = 0.16, 0.5
#: The largest distinct weights are kept as they are; the others go in bins that grow by a factor.
_KEPT, _GROWTH = 20, 1.3


class Spectrum(NamedTuple):
    """Weights, and the degrees of freedom of the chi-square variable that each multiplies."""

    values: Array
    counts: Array

    def moments(self) -> tuple[float, float]:
        """The mean and the variance of the weights."""
        mean = float(self.counts @ self.values / self.counts.sum())
        return mean, float(self.counts @ (self.values - mean) ** 2 / self.counts.sum())

    def binned(self) -> "Spectrum":
        """A short spectrum, in which two points keep the mean and the variance of each bin."""
        if len(self.values) <= 2 * _KEPT:
            return self
        order = np.argsort(-self.values)
        values, counts = self.values[order], self.counts[order]
        steps = np.arange(np.log(len(values) / _KEPT) / np.log(_GROWTH))
        starts = np.unique(np.r_[(_KEPT * _GROWTH**steps).astype(int), len(values) - 1])
        totals = np.add.reduceat(counts, starts)
        means = np.add.reduceat(counts * values, starts) / totals
        gaps = values[_KEPT:] - np.repeat(means, np.diff(starts, append=len(values)))
        spread = np.sqrt(np.add.reduceat(counts[_KEPT:] * gaps**2, starts - _KEPT) / totals)
        return Spectrum(
            np.r_[values[:_KEPT], means + spread, means - spread],
            np.r_[counts[:_KEPT], totals / 2, totals / 2],
        )


def _saddle(weights: Array, counts: Array) -> tuple[Array, Array, Array, Array]:
    """For each row: the sign that makes its mean negative, and then the saddle point, the log of
    the transform there, and the weights tilted to it."""
    side = np.where(weights @ counts < 0, 1.0, -1.0)
    weights = 2 * weights * side[:, None]
    pole = 1 / weights.max(axis=1)
    share = np.full(len(weights), -10.0)
    for step in 15 * 0.5 ** np.arange(12):
        point = pole * expit(share)
        tilted = weights / (1 - weights * point[:, None])
        share += np.where(tilted @ counts * point > 2, -step, step)
    return side, point, -0.5 * np.log1p(-weights * point[:, None]) @ counts, tilted


def scores(spectrum: Spectrum, values: Array) -> Array:
    """The normal score of the probability that the weighted mean is below each of `values`.

    They must lie strictly between the least and the greatest weight.
    """
    counts = spectrum.counts
    side, point, height, tilted = _saddle(spectrum.values - values[:, None], counts)
    width = (0.5 * tilted**2 @ counts + point**-2) ** -0.5
    tilted *= width[:, None]
    bend = np.copysign(_BEND, tilted**3 @ counts)[:, None]
    nodes = np.arange(0, 6 + 40 / counts.sum(), _STEP)
    path = bend * (np.cosh(nodes) - 1) + 1j * np.sinh(nodes)
    real, imaginary = (part[:, :, None] * tilted[:, None, :] for part in (path.real, path.imag))
    size = -0.25 * np.log1p(real * (real - 2) + imaginary**2) @ counts
    angle = 0.5 * np.arctan2(imaginary, 1 - real) @ counts
    # Once the integrand is negligible the path may turn straight up, where it only falls.
    size[np.minimum.accumulate(size, axis=1) < -30] = -np.inf
    terms = np.exp(size) * np.exp(1j * angle) * (bend * np.sinh(nodes) + 1j * np.cosh(nodes))
    terms = (terms / ((point / width)[:, None] + path)).imag
    tails = np.exp(height) * (terms.sum(axis=1) - terms[:, 0] / 2) * _STEP / np.pi
    return -side * ndtri(tails)


def quantiles(spectrum: Spectrum) -> Array:
    """The quantiles of the weighted mean at `PROBABILITIES`."""
    spectrum = spectrum.binned()
    low, high = spectrum.values.min(), spectrum.values.max()
    unit = Spectrum((spectrum.values - low) / (high - low), spectrum.counts)
    mean, variance = unit.moments()
    step = np.sqrt(2 * variance / (unit.counts.sum() + 2)) / (mean * (1 - mean))
    # Chernoff's bound places the nodes, on the logit scale, about evenly in score.
    centre = np.log(mean / (1 - mean))
    logits = centre + step * np.sinh(np.linspace(-4.2, 4.2, 30))
    logits = np.unique(logits.clip(-33, 33))
    side, _, height, _ = _saddle(unit.values - expit(logits)[:, None], unit.counts)
    rough = side * np.sqrt((-2 * height).clip(0.01))
    ends = np.interp([-7, 7], np.maximum.accumulate(rough), logits)
    first, last = np.arcsinh((ends - centre) / (2 * step))
    logits = centre + 2 * step * np.sinh(np.linspace(first, last, 45))
    exact = scores(unit, expit(logits))
    found = CubicSpline(exact, logits)(_SCORES.clip(exact[0], exact[-1]))
    return low + (high - low) * expit(np.maximum.accumulate(found))
