"""Draws of a vector ARIMA process."""

from libc.string cimport memset

from .normal cimport bitgen_t, fill_normal
from .sampler cimport Sampler


cdef class VarimaSampler(Sampler):
    """A VARMA process after `burn` dates, with its last columns cumulated, and then mixed.

    `ar` holds the matrices of lags 1..p, and `ma` those of the standard normal shocks at lags
    0..q. There is a `drift` for each cumulated column. Finally all columns are cumulated
    `seasonal` times within the seasons of `period`.
    """

    cdef Py_ssize_t p, q, burn, ntrends, period, seasonal
    cdef double* ar
    cdef double* ma
    cdef double* drift
    cdef double* mixing

    def __init__(self, Py_ssize_t nobs, ar, ma, Py_ssize_t burn, drift, mixing,
                 Py_ssize_t period, Py_ssize_t seasonal):
        self.nobs, self.nseries = nobs, len(mixing)
        self.p, self.q, self.ntrends = len(ar), len(ma) - 1, len(drift)
        self.burn = max(burn, self.q)
        self.period, self.seasonal = period, seasonal
        self.ar, self.ma = self.keep(ar), self.keep(ma)
        self.drift, self.mixing = self.keep(drift), self.keep(mixing)
        self.nwork = 2 * (nobs + self.burn) * self.nseries
        self.cost = 0.5 * self.nwork * (5 + self.nseries * (self.p + self.q + 1))

    cdef void add_lag(self, const double* matrix, const double* values, double* out,
                      Py_ssize_t count, Py_ssize_t stride) noexcept nogil:
        """out += matrix @ values over `count` dates; the rows of values are a whole draw apart."""
        cdef Py_ssize_t a, b, t, m = self.nseries, length = self.nobs + self.burn
        cdef double weight
        for a in range(m):
            for b in range(m):
                weight = matrix[a * m + b]
                for t in range(count if weight != 0 else 0):
                    out[a * stride + t] += weight * values[b * length + t]

    cdef void draw(self, bitgen_t* rng, double* x, double* work) noexcept nogil:
        cdef Py_ssize_t i, j, t, m = self.nseries, n = self.nobs, length = n + self.burn
        cdef double* u = work + m * length
        cdef double* trend
        cdef double level
        fill_normal(rng, work, m * length)
        memset(u, 0, m * length * sizeof(double))
        for i in range(self.q + 1):
            self.add_lag(self.ma + i * m * m, work, u + i, length - i, length)
        for t in range(length if self.p else 0):
            for i in range(min(self.p, t)):
                self.add_lag(self.ar + i * m * m, u + t - i - 1, u + t, 1, length)
        for j in range(self.ntrends):
            trend, level = u + (m - self.ntrends + j) * length + self.burn, 0
            for t in range(n):
                level += trend[t] + self.drift[j]
                trend[t] = level
        memset(x, 0, m * n * sizeof(double))
        self.add_lag(self.mixing, u + self.burn, x, n, n)
        for _ in range(self.seasonal):
            for j in range(m):
                for t in range(j * n + self.period, (j + 1) * n):
                    x[t] += x[t - self.period]
