"""The quadratic forms of the locally best invariant tests (Díaz Vela 2012, chapter 4)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...._numerics.kernel import Kernel
from ...._typing import Array
from ..columns import Slopes
from ..invariant_kernel import LocallyBestKernel


@dataclass(frozen=True)
class Form:
    """The statistic tr(S^-1 E'KE) / (m (n - 1)), for residuals E on seasonal means and `slopes`.

    K lets the cycles in `harmonics` wander, or the means of the `seasons`, which count from zero
    at the first row. With neither, all the seasons wander.
    """

    nobs: int
    nseries: int
    period: int = 1
    slopes: Slopes = Slopes.NO_SLOPE
    harmonics: tuple[int, ...] | None = None
    seasons: tuple[int, ...] | None = None

    @property
    def nterms(self) -> int:
        """The deterministic regressors."""
        return self.period + (0, 1, self.period)[self.slopes]

    @property
    def df(self) -> int:
        """The residual degrees of freedom of each series."""
        return self.nobs - self.nterms

    @property
    def divisor(self) -> float:
        """The number of years, less one."""
        return self.nobs / self.period - 1

    def multiplicities(self) -> Array:
        """The real dimensions of each harmonic: one at frequencies 0 and pi, else two."""
        return np.where(2 * np.array(self.harmonics) % self.period, 2.0, 1.0)

    def cosines(self) -> Array:
        """The weight of each lag below the period in the projection on the harmonics."""
        angles = np.outer(np.arange(self.period), np.array(self.harmonics)) / self.period
        return np.cos(2 * np.pi * angles) @ self.multiplicities() / self.period

    def weights(self) -> Array:
        """Two rows, as `LocallyBestKernel` defines them, that give E'KE."""
        weights, lags = np.zeros((2, self.period)), np.arange(self.period)
        if self.harmonics is not None:
            weights[0] = self.cosines() * np.where(lags, 2 - 2 * lags / self.period, 1)
        else:
            weights[1, lags if self.seasons is None else list(self.seasons)] = 1
        return weights

    def design(self) -> Array:
        """The deterministic regressors."""
        dummies = np.eye(self.period)[np.arange(self.nobs) % self.period]
        time = np.linspace(-1, 1, self.nobs)[:, None]
        if self.slopes == Slopes.NO_SLOPE:
            return dummies
        return np.hstack([dummies, time if self.slopes == Slopes.COMMON_SLOPE else dummies * time])


def locally_best_kernel(forms: Sequence[Form]) -> Kernel:
    """The kernel with an output for each of `forms`, which share their sample and regressors."""
    first = forms[0]
    weights = np.array([form.weights() for form in forms]) / (first.nseries * first.divisor)
    return LocallyBestKernel(first.nobs, first.nseries, first.period, first.slopes, weights)
