"""The model behind Johansen's test: its terms, its fit at a rank, and its draws."""

import math
from typing import NamedTuple

import numpy as np
from statsmodels.tsa.tsatools import lagmat

from ..._engine.contract import Resampling
from ..._engine.procedure import Procedure
from ..._engine.terms import polynomial, project_out
from ..._numerics.draws.sampler import ProcessSampler, Sampler
from ..._typing import Array, Row
from .johansen_kernel import VarSampler


class Case(NamedTuple):
    """One of the five deterministic cases."""

    regression: str
    #: Whether the last polynomial term is in the relations alone.
    restricted: bool
    words: str
    #: The degree of the trend that the textbook limit law takes the data to have, if it needs one.
    growth: int = 0

    @property
    def nterms(self) -> int:
        return len(self.regression.strip("n"))


CASES = {
    "n": Case("n", False, "none"),
    "ci": Case("c", True, "a constant in the relations"),
    "co": Case("c", False, "a free constant, so the series may drift", 1),
    "coli": Case("ct", True, "a free constant, and a trend in the relations"),
    "colo": Case("ct", False, "a free constant and a free trend", 2),
}


class GrowingWalks(NamedTuple):
    """Random walks around a steep common trend."""

    degree: int

    def __repr__(self) -> str:
        return f"random walks around a {('linear', 'quadratic')[self.degree - 1]} trend"

    def _sampler(self, nobs: int, nseries: int) -> Sampler:
        mean = 10 * nobs * np.linspace(0, 1, nobs) ** self.degree
        return ProcessSampler(
            nobs, nseries, 1, [], [], np.zeros((1, 1)), math.nan, None, None, mean
        )


class Model(NamedTuple):
    """The deterministic side of a model for `nobs` dates."""

    nobs: int
    case: Case
    seasons: int

    @property
    def terms(self) -> Array:
        """A row for each term: the centred seasonal dummies, and then the polynomial."""
        season = np.arange(self.nobs) % max(1, self.seasons)
        dummies = (season == np.arange(self.seasons - 1)[:, None]) - 1 / max(1, self.seasons)
        return np.vstack([dummies, polynomial(self.nobs, self.case.nterms).T])

    def vectors(self, row: Row, nseries: int) -> Array:
        """The kernel's eigenvectors as rows, with the restricted term first."""
        wide = nseries + self.case.restricted
        return np.array([row[f"vector{i}"] for i in range(nseries * wide)]).reshape(nseries, wide)

    def levels(self, values: Array) -> Array:
        """The series as the kernel's vectors take them, with a row for each date."""
        return project_out(values, polynomial(self.nobs, self.case.nterms)).T

    def _regressors(self, levels: Array, vectors: Array) -> tuple[Array, Array, Array]:
        """At each change: the restricted term's part of the relations, all of them, the free
        terms.
        """
        terms, m = self.terms.T[1:], levels.shape[1]
        free = terms.shape[1] - self.case.restricted
        inside = terms[:, free:] @ vectors[:, :-m].T
        return inside, inside + levels[:-1] @ vectors[:, -m:].T, terms[:, :free]

    def order(self, levels: Array, vectors: Array, maxlag: int, penalty: float) -> int:
        """The lags that the criterion chooses given the relations, on common rows."""
        changes, m = np.diff(levels, axis=0), levels.shape[1]
        table = np.hstack(
            [*self._regressors(levels, vectors)[1:], lagmat(changes, maxlag), changes]
        )
        left = np.asarray(np.linalg.qr(table[maxlag:], "r"))[::-1, -m:]
        squares = (left[:, :, None] * left[:, None]).cumsum(axis=0)[m - 1 :: m][maxlag::-1]
        penalties = penalty * m * m * np.arange(maxlag + 1) / (len(table) - maxlag)
        return int(np.argmin(np.linalg.slogdet(squares)[1] + penalties))

    def fit(self, levels: Array, vectors: Array, lags: int) -> tuple[Array, Array, Array, Array]:
        """Given the relations: the loadings, the lags' matrices, the mean and the residuals."""
        changes, m = np.diff(levels, axis=0), levels.shape[1]
        inside, relations, free = self._regressors(levels, vectors)
        design = np.hstack([relations, lagmat(changes, lags) if lags else changes[:, :0], free])[
            lags:
        ]
        scales = np.abs(design).max(axis=0, initial=1e-300)
        fitted = np.linalg.lstsq(design / scales, changes[lags:], rcond=None)[0] / scales[:, None]
        alpha, gamma, own = np.split(fitted, [len(vectors), len(vectors) + m * lags])
        mean = (inside @ alpha + free @ own)[lags:]
        return (
            alpha.T,
            gamma.reshape(lags, m, m).transpose(0, 2, 1),
            mean,
            changes[lags:] - design @ fitted,
        )

    def bootstrap(
        self, rank: int, penalty: float, procedure: Procedure, values: Array, row: Row
    ) -> Resampling:
        """The restricted wild bootstrap of Cavaliere, Rahbek and Taylor (2012, 2014).

        Its model's lags are chosen at the null rank too. Those of the full rank go with a large
        statistic, and would halve the size in a short sample.
        """
        m, lags, levels = len(values), int(row["lags"]), self.levels(values)
        scales, vectors = np.abs(levels).max(axis=0), self.vectors(row, m)[:rank]
        vectors[:, -m:] *= scales
        levels = levels / scales
        if penalty and row["searched"]:
            lags = self.order(levels, vectors, int(row["searched"]), penalty)
        alpha, gamma, mean, residuals = self.fit(levels, vectors, lags)
        padding = np.zeros((1, m, m))
        ar = np.r_[gamma, padding] - np.r_[padding, gamma]
        ar[0] += np.eye(m) + alpha @ vectors[:, -m:]
        shocks = np.r_[np.zeros((lags + 1, m)), residuals - residuals.mean(axis=0)]
        companion = np.eye(m * (lags + 1), k=-m)
        companion[:m] = np.hstack(list(ar))
        notes: tuple[str, ...] = ()
        if (root := np.abs(np.linalg.eigvals(companion)).max()) > 1 + 1e-4:
            notes = (
                f"The model fitted with rank {rank} is explosive, with a root of {root:.3f}, so "
                "its bootstrap is not reliable. Take logs, try fewer lags, or check for I(2) "
                "series.",
            )
        sampler = VarSampler(ar, np.r_[levels[: lags + 1], mean], shocks)
        return Resampling(sampler, "restricted wild bootstrap", notes)
