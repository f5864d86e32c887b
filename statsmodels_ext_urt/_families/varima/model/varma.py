"""VARMA models: their structure, and the exact residuals at given parameters.

A polynomial is an array of matrices from lag 0, with plus signs on both sides of
``ar(B) w[t] = ma(B) a[t]``. Samples here have a row for each date.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...._typing import Array, Positions
from .likelihood import Likelihood

#: The blocks of a polynomial's non-zero matrices, by lag.
_Blocks = dict[int, int]


class Factor(NamedTuple):
    """The identity plus a matrix at each of `lags`.

    With "free" the rows from `split` on are parameters and the others zero. With "root" the
    matrix is diagonal: one parameter, minus the root, in the first `split` places, and then -1.
    Its first `split` rows also have parameters in the next `coupled` columns, and those come first.
    """

    lags: tuple[int, ...]
    kind: Literal["free", "root"] = "free"
    split: int = 0
    coupled: int = 0


class Structure:
    """The program that takes a product of factors to the covariances that `Likelihood` needs.

    The parameters are those of the AR factors, of the MA factors, and then the lower Cholesky
    factor of the shocks' covariance, all by rows. With `direct` the last are the
    covariance's own lower triangle, with its diagonal halved.
    """

    def __init__(
        self, m: int, ar: tuple[Factor, ...], ma: tuple[Factor, ...], direct: bool = False
    ) -> None:
        self.m, self.nparams, self.direct = m, 0, direct
        #: The side of each factor, its place there, the factor, and its blocks by lag.
        self.factors: list[tuple[str, int, Factor, list[int]]] = []
        self.p, self.q = (sum(max(f.lags, default=0) for f in side) for side in (ar, ma))
        lags = max(self.p, self.q) + 1
        self._blocks = [np.zeros((m, m))] * (self.p + 1 + 2 * lags)
        self._blocks[0] = np.eye(m)
        self._slots: list[tuple[int, int]] = []
        self._steps: list[tuple[int, int, int, int, int]] = []
        self._ar, self._ma, self._rootless = {0: 0}, {0: 0}, {0: 0}
        for place, factor in enumerate(ar):
            self._ar = self._times(self._ar, "ar", place, factor)
        for place, factor in enumerate(ma):
            self._ma = self._times(self._ma, "ma", place, factor)
            if factor.kind != "root":
                self._rootless = self._ma
        self._steps += [(lag, block, 0, 0, 1) for lag, block in self._ar.items() if lag]
        root, self._sigma = self._new(), self._new()
        self._free(root, np.flatnonzero(np.tri(m)))
        self._root, terms = root, [(root, 0, 0), (0, root, 1)] if direct else [(root, root, 1)]
        self._steps += [(self._sigma, a, b, turned, 1) for a, b, turned in terms]
        self._add_covariances(self.p + 1, self.p + 1 + lags)
        self._program = np.array(self._blocks), np.array(self._slots), np.array(self._steps)

    def _new(self, value: Array | None = None) -> int:
        self._blocks.append(np.zeros((self.m, self.m)) if value is None else value)
        return len(self._blocks) - 1

    def _free(self, block: int, entries: Positions, shared: bool = False) -> None:
        for i, entry in enumerate(entries):
            self._slots.append((self.nparams + (0 if shared else i), block * self.m**2 + entry))
        self.nparams += 1 if shared else len(entries)

    def _times(self, left: _Blocks, side: str, place: int, factor: Factor) -> _Blocks:
        m, right = self.m, {0: 0}
        for lag in factor.lags:
            if factor.kind == "root":
                right[lag] = self._new(-np.eye(m))
                beside = np.arange(m * m).reshape(m, m)[: factor.split, factor.split :]
                self._free(right[lag], beside[:, : factor.coupled].ravel())
                self._free(right[lag], np.arange(factor.split) * (m + 1), shared=True)
            else:
                right[lag] = self._new()
                self._free(right[lag], np.arange(factor.split * m, m * m))
        self.factors.append((side, place, factor, [right[lag] for lag in factor.lags]))
        if len(left) == 1 or len(right) == 1:
            return {**left, **right}
        result = {0: 0}
        for (i, a), (j, b) in product(left.items(), right.items()):
            if i + j:
                result[i + j] = result.get(i + j) or self._new()
                self._steps.append((result[i + j], a, b, 0, 1))
        return result

    def _add_covariances(self, own: int, cross: int) -> None:
        responses = {0: 0}
        for k in range(1, self.q + 1 if self.p else 0):
            responses[k] = self._new()
            if k in self._ma:
                self._steps.append((responses[k], self._ma[k], 0, 0, 1))
            earlier = ((a, responses[k - i]) for i, a in self._ar.items() if 0 < i <= k)
            self._steps += [(responses[k], a, b, 0, -1) for a, b in earlier]
        for j, block in self._ma.items():
            scaled = self._new()
            self._steps.append((scaled, block, self._sigma, 0, 1))
            for start, others in ((own, self._ma), (cross, responses)):
                self._steps += [
                    (start + j - i, scaled, b, 1, 1) for i, b in others.items() if i <= j
                ]

    def likelihood(self, data: Array) -> Likelihood:
        """The likelihood of a sample."""
        return Likelihood(data, self.p, self.q, *self._program)

    def matrices(self, params: Array) -> tuple[list[tuple[str, Factor, Array]], Array]:
        """Each factor with its side and its matrices, and the covariance, for any stack."""
        initial, slots = self._program[:2]
        blocks = np.tile(initial.ravel(), (*params.shape[:-1], 1))
        blocks[..., slots[:, 1]] = params[..., slots[:, 0]]
        blocks = blocks.reshape(*params.shape[:-1], *initial.shape)
        root = blocks[..., self._root, :, :]
        turned = root.swapaxes(-1, -2)
        factors = [(side, f, blocks[..., places, :, :]) for side, _, f, places in self.factors]
        return factors, root + turned if self.direct else root @ turned

    def halved(self, sigma: Array) -> Array:
        """The `direct` parameters of a covariance."""
        return (sigma - np.diag(sigma.diagonal()) / 2)[np.tri(self.m, dtype=bool)]

    def model(self, likelihood: Likelihood, whole: bool = False) -> "Varma":
        """The model at which `likelihood` was last evaluated; only `whole` has a "root" factor."""
        blocks = likelihood.block_values()

        def polynomial(terms: _Blocks) -> Array:
            matrices = np.zeros((max(terms) + 1, self.m, self.m))
            matrices[list(terms)] = blocks[list(terms.values())]
            return matrices

        return Varma(
            polynomial(self._ar),
            polynomial(self._ma if whole else self._rootless),
            blocks[self._sigma],
        )


structure = lru_cache(maxsize=64)(Structure)


def inverse_roots(polynomial: Array) -> NDArray[Any]:
    """The eigenvalues of the companion matrix."""
    order, m = len(polynomial) - 1, polynomial.shape[1]
    if not order:
        return np.zeros(0)
    matrix = np.eye(order * m, k=-m)
    matrix[:m] = -np.hstack(list(polynomial[1:]))
    return np.linalg.eigvals(matrix)


def radius(polynomial: Array) -> float:
    """The largest modulus of the inverse roots."""
    return float(np.abs(inverse_roots(polynomial)).max(initial=0))


@dataclass(frozen=True, eq=False)
class Varma:
    """A model with all its parameters."""

    ar: Array
    ma: Array
    sigma: Array

    def at(self, data: Array) -> tuple[Likelihood, float]:
        """The likelihood of `data`, evaluated at this model, and its logarithm."""
        m, sides = len(self.sigma), (self.ar, self.ma)
        lags = [np.flatnonzero(side[1:].any(axis=(1, 2))) + 1 for side in sides]
        ar, ma = ((Factor(tuple(side.tolist())),) for side in lags)
        params = [side[used].ravel() for side, used in zip(sides, lags, strict=True)]
        params.append(np.linalg.cholesky(self.sigma)[np.tri(m, dtype=bool)])
        likelihood = structure(m, ar, ma).likelihood(data)
        value = likelihood.loglike(np.concatenate(params))
        if not np.isfinite(value):
            raise np.linalg.LinAlgError("the model has no positive definite covariance")
        return likelihood, value

    def differenced(self, lag: int = 1) -> "Varma":
        """The model of the differences at `lag`."""
        ma = np.concatenate([self.ma, np.zeros((lag, *self.sigma.shape))])
        ma[lag:] -= self.ma
        return replace(self, ma=ma)

    def invertible(self) -> "Varma":
        """The model with the same autocovariances and no MA root inside the unit circle."""
        roots = inverse_roots(self.ma)
        if (np.abs(roots) <= 1).all():
            return self
        loadings = (self.ma @ np.linalg.cholesky(self.sigma)).astype(complex)
        for root in 1 / roots[np.abs(roots) > 1]:
            # Rotate the shocks until the last column has this root alone, then reflect it.
            value = np.tensordot(root ** np.arange(len(loadings)), loadings, 1)
            loadings = loadings @ np.linalg.svd(value)[2].conj().T
            column = loadings[:, :, -1]
            quotient = np.zeros_like(column)
            for lag in range(len(column) - 1, 0, -1):
                quotient[lag - 1] = column[lag] + root * quotient[lag]
            column[:] = quotient
            column[1:] -= np.conj(root) * quotient[:-1]
        ma = (loadings @ np.linalg.inv(loadings[0])).real
        ma[np.abs(ma) < 1e-11] = 0  # keeps a seasonal polynomial sparse
        return Varma(self.ar, ma, (loadings[0] @ loadings[0].conj().T).real)

    def exact_residuals(self, data: Array, likelihood: Likelihood | None = None) -> Array:
        """The expected shocks given all the data, from as many dates before as the MA order."""
        summed, q = (likelihood or self.at(data)[0]).solved()[1], len(self.ma) - 1
        # The AR weights carry on through the dates before the sample.
        summed = np.concatenate([np.zeros((q, len(self.sigma))), summed])
        lags = np.arange(1, len(self.ar))
        for t in range(q - 1, -1, -1):
            summed[t] = -np.einsum("ja,jab->b", summed[t + lags], self.ar[1:])
        shocks = np.zeros_like(summed)
        for lag in np.flatnonzero(self.ma.any(axis=(1, 2))):
            shocks[: len(summed) - lag] += summed[lag:] @ self.ma[lag]
        return shocks @ self.sigma

    def score_statistic(self, levels: Array) -> float:
        """T1*, the locally best statistic at known parameters, for stationary `levels`."""
        changes = np.diff(levels, axis=0)
        solution = self.differenced().at(changes)[0].solved()[0]
        return self.at(solution)[0].data_quadratic() / (len(changes) * changes.size)

    def gls(self, data: Array, regressors: Array) -> tuple[Array, Array]:
        """The coefficients of `regressors`, each shaped as `data`, and the whitened residuals.

        Each date is whitened by the symmetric root of its covariance relative to that of the
        shocks. A Cholesky factor would make the first residuals depend on the columns' order.
        """
        likelihood = self.at(data)[0]
        samples = np.ascontiguousarray(np.concatenate([data[None], regressors]))
        white = likelihood.whiten(samples).reshape(-1, data.size)
        coefficients = np.linalg.lstsq(white[1:].T, white[0], rcond=None)[0]
        residuals = (white[0] - coefficients @ white[1:]).reshape(data.shape)
        factors = np.linalg.inv(np.linalg.cholesky(self.sigma)) @ likelihood.error_factors()
        early = np.abs(factors - np.eye(len(self.sigma))).max(axis=(1, 2)) > 1e-11
        left, _, right = np.linalg.svd(factors[early])
        residuals[early] = (left @ right @ residuals[early, :, None])[:, :, 0]
        return coefficients, residuals
