"""The OCSB t ratio, and the seasonal walks of its null and of HEGY's."""

from libc.math cimport INFINITY, NAN, log
from libc.string cimport memcpy

from ..._numerics.draws.normal cimport bitgen_t, fill_normal
from ..._numerics.draws.sampler cimport Sampler
from ..._numerics.fitting.autoregression cimport AIC, FIXED, LagRule
from ..._numerics.fitting.columns cimport (
    Terms, last_tratio, prepare_terms, remove_terms, solve_last, triangulate
)
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK
from ..._numerics.vector cimport add_scaled, padded, subtract


cdef class OCSBKernel(Kernel):
    """Outputs: t, lags, searched, criterion."""

    cdef Py_ssize_t period, means
    cdef LagRule rule

    def __init__(self, Py_ssize_t nobs, Py_ssize_t period, bint seasonal, LagRule rule):
        cdef Py_ssize_t size = rule.maxlag + 3
        self.nobs, self.period, self.means, self.rule = nobs, period, period * seasonal, rule
        self.nout = 4
        self.nwork = nobs * (size + 4) + period + size * (padded(size) + 2)
        self.cost = (300 + nobs * size * (1 + 0.1 * size)) * (size if rule.criterion else 1)

    cdef double fit(self, const double* y, Py_ssize_t lags, Py_ssize_t skipped, double noise,
                    double* out, double* r) noexcept nogil:
        """Put out the t ratio, and return the sum of squares, or 0 if the columns are dependent."""
        cdef Py_ssize_t j, n = self.nobs, s = self.period, size = lags + 3
        cdef Py_ssize_t first = s + 1 + skipped, rows = n - first
        cdef const double* change = y + n + first
        cdef const double* yearly = change + n
        cdef const double* both = yearly + n
        cdef double* ar = r + size * (padded(size) + 1)
        cdef double* columns = ar + size
        cdef double* z = columns + lags * rows
        cdef Terms terms = prepare_terms(rows, self.means, 0, columns + size * rows)
        self.put_lags(both, lags, lags + 1, &terms, columns)
        if triangulate(columns, lags + 1, rows, noise, r) <= lags:
            return 0
        solve_last(r, lags + 1, lags, ar)
        self.put_lags(both, lags, size, &terms, columns)
        memcpy(z, yearly - 1, rows * sizeof(double))
        memcpy(z + rows, change - s, rows * sizeof(double))
        for j in range(lags):
            add_scaled(-ar[j], yearly - 2 - j, z, rows)
            add_scaled(-ar[j], change - s - 1 - j, z + rows, rows)
        remove_terms(&terms, z)
        remove_terms(&terms, z + rows)
        if triangulate(columns, size, rows, noise, r) < size:
            return 0
        out[0] = last_tratio(r, size, rows - size + 1 - self.means)
        return r[(size - 1) * (padded(size) + 1)] ** 2

    cdef void put_lags(self, const double* both, Py_ssize_t lags, Py_ssize_t size,
                       const Terms* terms, double* columns) noexcept nogil:
        """The lags go first, and the doubly differenced series itself last of `size`."""
        cdef Py_ssize_t j
        cdef double* column
        for j in range(lags + 1):
            column = columns + (j - 1 if j else size - 1) * terms.rows
            memcpy(column, both - j, terms.rows * sizeof(double))
            remove_terms(terms, column)

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t k, n = self.nobs, s = self.period, most = self.rule.maxlag, lags = most
        cdef double rows = n - s - 1 - most, best = INFINITY, ssr, value
        cdef Scale scale
        cdef int status = detrend(x, n, 1, y, &scale)
        if status != OK:
            return status
        subtract(y + 1, y, y + n + 1, n - 1)
        subtract(y + s, y, y + 2 * n + s, n - s)
        subtract(y + n + s + 1, y + n + 1, y + 3 * n + s + 1, n - s - 1)
        for k in range(0 if self.rule.criterion == FIXED else most + 1):
            ssr = self.fit(y, k, most, 2 * scale.noise, out, y + 4 * n)
            value = log(ssr / rows) + (2 if self.rule.criterion == AIC else log(rows)) * k / rows
            if ssr and value < best:
                best, lags = value, k
        if not self.fit(y, lags, lags, 2 * scale.noise, out, y + 4 * n):
            out[0] = lags
            return EXACT_FIT
        out[1], out[2] = lags, most
        out[3] = NAN if self.rule.criterion == FIXED else best - 2 * log(scale.factor)
        return OK


cdef class SeasonalWalkSampler(Sampler):
    """Series whose seasonal differences are white noise, or else a random walk."""

    cdef Py_ssize_t period
    cdef bint twice

    def __init__(self, Py_ssize_t nobs, Py_ssize_t period, bint twice):
        self.nobs, self.period, self.twice, self.cost = nobs, period, twice, 5.0 * nobs

    cdef void draw(self, bitgen_t* rng, double* x, double* work) noexcept nogil:
        cdef Py_ssize_t t
        fill_normal(rng, x, self.nobs)
        for t in range(1, self.nobs if self.twice else 0):
            x[t] += x[t - 1]
        for t in range(self.period, self.nobs):
            x[t] += x[t - self.period]
