"""Canova and Hansen's statistics. Each row adds to one season's sum, so the work is O(T s)."""

from libc.math cimport NAN
from libc.string cimport memcpy, memset

import numpy as np

from ..._numerics.fitting.columns cimport (
    Terms, prepare_terms, remove_terms, solve_last, triangulate
)
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK
from ..._numerics.vector cimport add_scaled, cholesky, dot, padded


cdef class CanovaHansenKernel(Kernel):
    """Outputs: a statistic for each of the `groups`, and lags.

    A row of `basis` has a tested regressor's value in each season, from that of the first row of
    the data. A group lists some of those rows.
    """

    cdef Py_ssize_t period, width, ar, lags, ngroups
    cdef int nterms
    cdef const double* basis
    # The size of each group, followed by its members.
    cdef const double* groups

    def __init__(self, Py_ssize_t nobs, int nterms, Py_ssize_t ar, Py_ssize_t lags, basis, groups):
        self.width, self.period = basis.shape
        cdef Py_ssize_t s = self.period
        self.nobs, self.nterms, self.ar, self.lags = nobs, nterms, ar, lags
        self.ngroups = len(groups)
        self.basis = self.keep(np.roll(basis, -ar, axis=1))
        self.groups = self.keep([item for group in groups for item in (len(group), *group)])
        self.nout = self.ngroups + 1
        self.nwork = nobs * (ar + 5) + (ar + 1) * (padded(ar + 1) + 2) + s * (5 * padded(s) + 2)
        self.cost = 1000 + nobs * (15 + 0.5 * s + lags + 3 * ar) + s * s * (50 + 0.8 * s)

    cdef void by_season(self, const double* e, Py_ssize_t n, double* omega, double* squares,
                        double* sums) noexcept nogil:
        """Halves of the long-run covariance and of the sum of S S': add each one's transpose."""
        cdef Py_ssize_t a, b, j, t, s = self.period
        cdef double total, weight
        memset(omega, 0, 2 * s * s * sizeof(double))
        memset(sums, 0, s * sizeof(double))
        for j in range(self.lags + 1):
            weight = (1 - j / (self.lags + 1.0) if j else 0.5) / n
            for a in range(s):
                total, b, t = 0, (a + j) % s, a
                while t + j < n:
                    total += e[t] * e[t + j]
                    t += s
                omega[a * s + b] += weight * total
        a = 0
        for t in range(n):
            sums[a] += 0.5 * e[t]
            add_scaled((n - t) * e[t], sums, squares + a * s, s)
            sums[a] += 0.5 * e[t]
            a = 0 if a == s - 1 else a + 1

    cdef void to_basis(self, double* half, double* work) noexcept nogil:
        cdef Py_ssize_t i, j, s = self.period, k = self.width
        for i in range(s):
            for j in range(i + 1):
                half[i * s + j] = half[j * s + i] = half[i * s + j] + half[j * s + i]
        for i in range(k):
            for j in range(s):
                work[i * s + j] = dot(self.basis + i * s, half + j * s, s)
        for i in range(k):
            for j in range(i + 1):
                half[i * s + j] = half[j * s + i] = dot(work + i * s, self.basis + j * s, s)

    cdef double trace(self, const double* omega, const double* squares, const double* group,
                      double tiny, double* r) noexcept nogil:
        """tr(inverse(omega) squares) over a group's members; NaN if omega is singular."""
        cdef Py_ssize_t i, j, place, k = <Py_ssize_t> group[0], s = self.period, ld = padded(k)
        cdef double* part = r + k * ld
        cdef double* column = part + k * k
        cdef double total = 0
        memset(r, 0, k * ld * sizeof(double))
        for i in range(k):
            for j in range(k):
                place = <Py_ssize_t> (group[1 + i] * s + group[1 + j])
                r[i * ld + j], part[i * k + j] = omega[place] if j >= i else 0, squares[place]
            column[i] = max(tiny, 1e-12 * r[i * (ld + 1)])
        if cholesky(r, k, ld, column) < k:
            return NAN
        for j in range(k):
            # The quadratic form in a column of the factor's inverse.
            for i in range(j, -1, -1):
                column[i] = (i == j) - dot(r + i * (ld + 1) + 1, column + i + 1, j - i)
                column[i] /= r[i * (ld + 1)]
            for i in range(j + 1):
                total += column[i] * dot(part + i * k, column, j + 1)
        return total

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t j, p = self.ar, n = self.nobs - p, s = self.period
        cdef double* e = y + self.nobs
        cdef double* columns = e + n
        cdef double* beta = columns + (p + 3) * n + s
        cdef double* omega = beta + p + 1
        cdef double* squares = omega + s * s
        cdef double* work = squares + s * s
        cdef const double* group = self.groups
        cdef Scale scale
        cdef int status = detrend(x, self.nobs, self.nterms, y, &scale)
        if status != OK:
            return status
        cdef Terms terms = prepare_terms(n, s, self.nterms - 1, columns + (p + 1) * n)
        for j in range(p + 1):
            memcpy(columns + j * n, y + j, n * sizeof(double))
            remove_terms(&terms, columns + j * n)
        if triangulate(columns, p + 1, n, scale.noise, omega) <= p:
            out[0] = p
            return EXACT_FIT
        solve_last(omega, p + 1, p, beta)
        memcpy(e, y + p, n * sizeof(double))
        for j in range(p):
            add_scaled(-beta[j], y + j, e, n)
        remove_terms(&terms, e)
        self.by_season(e, n, omega, squares, work)
        self.to_basis(omega, work)
        self.to_basis(squares, work)
        cdef double tiny = 1e-14 * dot(e, e, n) / n
        for j in range(self.ngroups):
            out[j] = self.trace(omega, squares, group, tiny, work) / n / n
            group += 1 + <Py_ssize_t> group[0]
        out[self.ngroups] = self.lags
        return OK
