"""How regressors change the eigenvalues of the running sums of residuals."""

import numpy as np
from scipy.fft import dct

from ...._typing import Array

#: The eigenvalues worked out; the others hold under 2% of the mean and no variance to speak of.
LEADING = 48


def level_spectrum(n: int) -> Array:
    """The eigenvalues for the running sums of n centred values, largest first."""
    return 0.25 / np.sin(np.pi * np.arange(1, n) / (2 * n)) ** 2


def leading_spectrum(basis: Array) -> Array:
    """The leading eigenvalues once the centred, orthonormal rows of `basis` are removed too.

    The sum of all the eigenvalues follows them. The eigenvectors without regressors are cosines.
    """
    level = level_spectrum(basis.shape[1])
    loadings = dct(basis, norm="ortho")[:, 1:] * np.sqrt(level)
    first = loadings[:, :LEADING]
    values = np.linalg.eigvalsh(np.diag(level[:LEADING]) - first.T @ first)
    return np.r_[values, level.sum() - (loadings**2).sum()]
