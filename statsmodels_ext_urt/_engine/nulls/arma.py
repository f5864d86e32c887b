"""The small ARMA model of a series under a test's null, fitted by restricted likelihood."""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import orth

from ..._numerics.fitting.arma import ArmaLikelihood, innovations
from ..._typing import Array

_ZERO, _FREE = (0.0, 0.0), (-0.98, 0.98)
#: Each term costs much time and moves the fit little, so beyond this many (dummies, say) they
#: are taken out by least squares, and the mean alone stays in.
_MOST_TERMS = 8


class NullModel(NamedTuple):
    """u[t] = phi u[t-1] + e[t] + theta e[t-1]."""

    phi: float
    theta: float
    #: The criterion of white noise, less this model's.
    gain: float
    #: Whether a bound keeps it from imitating the alternative.
    is_bounded: bool

    @property
    def order(self) -> int:
        """The number of coefficients."""
        return (self.phi != 0) + (self.theta != 0)

    def describe(self) -> str:
        """The kind of model, with its coefficients."""
        kind = [["white noise", "MA(1)"], ["AR(1)", "ARMA(1,1)"]][self.phi != 0][self.theta != 0]
        named = {"phi": self.phi, "theta": self.theta}
        return ", ".join([kind, *(f"{name} = {v:.4f}" for name, v in named.items() if v)])


_WHITE = NullModel(0.0, 0.0, 0.0, False)


class ArmaFit:
    """Values with their deterministic `terms`, a column each."""

    def __init__(self, values: Array, terms: Array) -> None:
        basis = orth(terms, 1e-10) if terms.any() else terms[:, :0]
        residuals = values - basis @ (basis.T @ values)
        if basis.shape[1] > _MOST_TERMS:
            basis = np.full((len(values), 1), len(values) ** -0.5)
        self._columns = np.ascontiguousarray(np.vstack([basis.T, residuals]))
        self._optimum = ArmaLikelihood(self._columns).optimum
        self._white = self._optimum(_ZERO, _ZERO)[0]

    def _within(self, phi: tuple[float, float], theta: tuple[float, float]) -> NullModel:
        criterion, *found = self._optimum(phi, theta)
        is_bounded = any(x in ends for x, ends in zip(found, (phi, theta), strict=True) if x)
        # The criteria are infinite where nothing is left of the values.
        gain = self._white - criterion if math.isfinite(criterion) else 0.0
        return NullModel(found[0], found[1], gain, is_bounded)

    def of_differences(self) -> NullModel:
        """White noise, AR(1), MA(1) or ARMA(1,1), by BIC.

        With theta = -1 the level is stationary, and a null model that imitates this costs the test
        its power. So theta is bounded, ARMA(1,1) must fit better than a stationary level does, and
        where that level fits far better than any null model, none has a moving average.
        """
        count = self._columns.shape[1]
        root, penalty = math.sqrt(count + 1), math.log(count)
        thetas = -max(0.0, min(1 - 2 / root, max(0.8, 1 - 3 / root))), _FREE[1]
        ar, ma = self._within(_FREE, _ZERO), self._within(_ZERO, thetas)
        both, stationary = self._within(_FREE, thetas), self._within(_FREE, (-1.0, -1.0))
        if stationary.gain > both.gain + penalty:
            return ar._replace(is_bounded=True)
        models = [_WHITE, ar, ma, *([both] if both.gain > stationary.gain else [])]
        return max(models, key=lambda model: model.gain - penalty * model.order)

    def of_levels(self) -> NullModel:
        """ARMA(1,1). A phi near 1 would be a unit root."""
        return self._within((_FREE[0], 1 - self._columns.shape[1] ** -0.5), _FREE)

    def of_deviations(self) -> NullModel:
        """AR(1) or ARMA(1,1), by AIC, for values that are known to be stationary."""
        phis = _FREE[0], 1 - 1 / self._columns.shape[1]
        models = self._within(phis, _ZERO), self._within(phis, _FREE)
        return max(models, key=lambda model: model.gain - 2 * model.order)

    def errors(self, model: NullModel) -> tuple[Array, Array]:
        """The one-step prediction errors of the detrended values, and their carry to the next."""
        errors, carry = np.empty((2, self._columns.shape[1]))
        innovations(self._columns[-1:], model.phi, model.theta, errors, carry)
        return errors, carry
