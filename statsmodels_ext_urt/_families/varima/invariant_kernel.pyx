"""Tests of stationarity around deterministic terms that no mixing of the series changes."""

from libc.math cimport sqrt
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset
from scipy.linalg.cython_lapack cimport dsygv

from ..._numerics.fitting.longrun cimport BandwidthRule, bartlett, cumulate, plug_in_bandwidth
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport OK, SINGULAR
from ..._numerics.vector cimport add_scaled, dot, lagged_dots
from .columns cimport NO_SLOPE, Terms, columns_work, integer, lapack, orthonormalise


cdef class ColumnsKernel(Kernel):
    """A statistic of the orthonormal residuals. A subclass gives `finish`."""

    cdef Terms terms

    def __init__(self, Py_ssize_t nobs, Py_ssize_t nseries, Py_ssize_t period, int slopes,
                 Py_ssize_t extra):
        self.nobs, self.nseries = nobs, nseries
        self.terms = Terms(nobs, nseries, period, slopes)
        self.nwork = nobs * nseries + max(columns_work(&self.terms), extra)
        self.cost = nseries * (300 + nobs * (5 + 0.4 * nseries + 8 * (period > 1)))

    cdef int finish(self, double* q, double* out, double* work) noexcept nogil:
        return SINGULAR

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef double* rest = work + self.nobs * self.nseries
        cdef int status = orthonormalise(&self.terms, x, work, out, rest)
        return self.finish(work, out, rest) if status == OK else status


cdef class LocallyBestKernel(ColumnsKernel):
    """Quadratic forms in the running sums u within each season; an output for each row of weights.

    A row holds the weight of sum(u[t] * u[t - d]) for d below the period, and then that of the
    sum of u[t]**2 over each season.
    """

    cdef double* weights

    def __init__(self, Py_ssize_t nobs, Py_ssize_t nseries, Py_ssize_t period, int slopes, weights):
        super().__init__(nobs, nseries, period, slopes, 3 * period)
        self.weights = self.keep(weights.reshape(len(weights), 2 * period))
        self.nout = len(weights)
        self.cost += nobs * nseries * (1 + 0.2 * period) + 0.5 * weights.size

    cdef int finish(self, double* q, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t j, t, d, n = self.nobs, s = self.terms.period
        cdef double* products = work + 2 * s
        cdef double* u
        memset(work, 0, 2 * s * sizeof(double))
        for j in range(self.nseries):
            u = q + j * n
            if s == 1:
                cumulate(u, n, u)
                work[0] += dot(u, u, n)
                work[1] = work[0]
                continue
            for t in range(s, n):
                u[t] += u[t - s]
            lagged_dots(u + s, u + s, n - s, s - 1, products)
            for d in range(s):
                work[d] += products[d] + dot(u + d, u, s - d)
            t = 0
            while t < n:
                for d in range(min(s, n - t)):
                    work[s + d] += u[t + d] * u[t + d]
                t += s
        for j in range(self.nout):
            out[j] = max(dot(self.weights + 2 * s * j, work, 2 * s), 0.0)
        return OK


cdef class PointOptimalKernel(ColumnsKernel):
    """The ratio of the generalised residual variances under an MA root `theta` and under 1."""

    cdef double theta
    cdef double* inverse_pivots

    def __init__(self, Py_ssize_t nobs, Py_ssize_t nseries, double theta):
        super().__init__(nobs, nseries, 1, NO_SLOPE, 0)
        cdef Py_ssize_t t
        cdef double inverse = 0
        self.theta = theta
        self.inverse_pivots = self.reserve(nobs)
        for t in range(nobs - 1):
            inverse = 1 / (1 + theta * theta * (1 - inverse))
            self.inverse_pivots[t] = sqrt(inverse)
        self.nout = 1
        self.cost += nobs * nseries * (4 + 0.3 * nseries)

    cdef int finish(self, double* q, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t i, j, t, n = self.nobs
        cdef const double* inverse = self.inverse_pivots
        cdef double carried
        cdef double* v
        out[0] = 1
        for j in range(self.nseries):
            v, carried = q + j * n, 0
            for t in range(n - 1):
                v[t] = (v[t + 1] - v[t] + carried) * inverse[t]
                carried = self.theta * inverse[t] * v[t]
            for i in range(j):
                add_scaled(-dot(q + i * n, v, n - 1) / work[i], q + i * n, v, n - 1)
            work[j] = dot(v, v, n - 1)
            out[0] *= work[j]
        return OK


cdef class NyblomHarveyKernel(ColumnsKernel):
    """Outputs: the sum of all but the `ntrends` largest generalised eigenvalues, and the lags."""

    cdef BandwidthRule rule
    cdef Py_ssize_t ntrends

    def __init__(self, Py_ssize_t nobs, Py_ssize_t nseries, int slopes, BandwidthRule rule,
                 Py_ssize_t ntrends):
        super().__init__(nobs, nseries, 1, slopes, nobs + 2 * nseries * (nseries + 4))
        self.rule = rule
        self.ntrends = ntrends
        self.nout = 2
        self.cost += 1000 + nseries * (nobs * (3 + 0.9 * nseries) + 250 * nseries)

    cdef Py_ssize_t bandwidth(self, const double* q) noexcept nogil:
        cdef Py_ssize_t j, lag, n = self.nobs
        cdef double s0 = self.nseries, s1 = 0, trace
        if self.rule.pilot < 0:
            return self.rule.lags
        for lag in range(1, min(self.rule.pilot, n - 1) + 1):
            trace = 0
            for j in range(self.nseries):
                trace += dot(q + j * n + lag, q + j * n, n - lag)
            s0 += 2 * trace
            s1 += 2 * lag * trace
        return plug_in_bandwidth(s1 / s0, n, self.rule.lags)

    cdef int finish(self, double* q, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t i, j, n = self.nobs, lags = self.bandwidth(q)
        cdef int m = self.nseries, kind = 1, room = 7 * m
        cdef int64_t slots[4]
        cdef double* squares = work + n
        cdef double* variance = squares + m * m
        cdef double* roots = variance + m * m
        for j in range(m):
            cumulate(q + j * n, n, q + j * n)
            variance[j * m + j] = bartlett(q + j * n, n, lags)
            for i in range(j + 1):
                squares[j * m + i] = dot(q + i * n, q + j * n, n)
            for i in range(j):
                memcpy(work, q + i * n, n * sizeof(double))
                add_scaled(1, q + j * n, work, n)
                variance[j * m + i] = 0.5 * (
                    bartlett(work, n, lags) - variance[i * m + i] - variance[j * m + j]
                )
        integer(&slots[1], m)
        dsygv(lapack(integer(&slots[0], kind)), b"N", b"U", lapack(&slots[1]), squares,
              lapack(&slots[1]), variance, lapack(&slots[1]), roots, roots + m,
              lapack(integer(&slots[2], room)), lapack(integer(&slots[3], 0)))
        if slots[3]:
            out[0] = m - 1
            return SINGULAR
        out[0], out[1] = 0, lags
        for j in range(m - self.ntrends):
            out[0] += roots[j] / (<double> n * n)
        return OK
