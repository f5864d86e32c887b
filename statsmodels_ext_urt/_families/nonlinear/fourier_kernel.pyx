"""ADF and KPSS around the sine and cosine of whichever frequency fits best."""

from libc.math cimport INFINITY, NAN
from libc.string cimport memcpy

from ..._numerics.fitting.autoregression cimport (
    FIXED, Choice, Fit, LagRule, choose_from_factor, fit_from_factor, put_choice
)
from ..._numerics.fitting.columns cimport Terms, prepare_terms, remove_terms, triangulate
from ..._numerics.fitting.factor cimport Factor, rounding_floor
from ..._numerics.fitting.longrun cimport BandwidthRule
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK
from ..._numerics.vector cimport add_scaled, dot, padded, subtract
from ..stationarity.kpss_kernel cimport partial_sum_statistics


cdef class FourierADFKernel(Kernel):
    """Outputs: t, lags, searched, criterion, and which pair of rows of `waves` was chosen."""

    cdef int nterms
    cdef Py_ssize_t count
    cdef const double* waves
    cdef LagRule rule

    def __init__(self, waves, int nterms, LagRule rule):
        cdef Py_ssize_t size = rule.maxlag + 4
        self.count, self.nobs = len(waves) // 2, waves.shape[1]
        self.waves, self.nterms, self.rule, self.nout = self.keep(waves), nterms, rule, 5
        self.nwork = self.nobs * (size + 3) + size * (padded(size) + 4) + 1
        self.cost = (self.count + 1) * (300 + size * self.nobs * (2 + 0.08 * size))

    cdef bint factor(self, double* y, Py_ssize_t which, Py_ssize_t lags, double noise,
                     Factor* f) noexcept nogil:
        cdef Py_ssize_t j, n = self.nobs, rows = n - 1 - lags, size = lags + 4, ld = padded(size)
        cdef double* r = y + 2 * n
        cdef double* columns = r + size * (ld + 1)
        cdef const double* source
        cdef Terms terms = prepare_terms(rows, 1, self.nterms - 1, columns + size * rows)
        for j in range(size):
            source = (self.waves + (2 * which + j) * n + 1 if j < 2 else y if j == 2
                      else y + n - (j - 2) % (lags + 1))
            memcpy(columns + j * rows, source + lags, rows * sizeof(double))
            remove_terms(&terms, columns + j * rows)
        # A factor starts with all its terms. The polynomial's rows are never read.
        f[0] = Factor(r - self.nterms * (ld + 1), ld, rows, lags, self.nterms + 2, lags, False)
        return triangulate(columns, size, rows, noise, r) == size

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t j, best = 0, n = self.nobs, most = self.rule.maxlag, size = most + 4
        cdef double* work = y + 2 * n + size * (padded(size) + 1)
        cdef double ssr, least = INFINITY
        cdef Choice choice = Choice(most, most, NAN)
        cdef Scale scale
        cdef Factor f
        cdef Fit fit
        cdef int status = detrend(x, n, self.nterms, y, &scale)
        if status != OK:
            return status
        subtract(y + 1, y, y + n, n - 1)
        out[0] = most
        for j in range(self.count):
            if not self.factor(y, j, most, scale.noise, &f):
                return EXACT_FIT
            ssr = y[2 * n + (size - 1) * (f.ld + 1)] ** 2
            if ssr < least:
                best, least = j, ssr
                if self.rule.criterion != FIXED:
                    choose_from_factor(&f, &self.rule, &choice, work)
        if not self.factor(y, best, choice.lags, scale.noise, &f):
            return EXACT_FIT
        fit_from_factor(&f, &fit, work)
        out[0], out[4] = fit.tratio, best
        put_choice(&choice, &self.rule, scale.factor, out + 1)
        return OK


cdef class FourierKPSSKernel(Kernel):
    """Outputs: KPSS, V/S, KS, lags, and the pair chosen. Each is orthonormal, beside the trend."""

    cdef int nterms
    cdef Py_ssize_t count
    cdef const double* waves
    cdef BandwidthRule rule

    def __init__(self, waves, int nterms, BandwidthRule rule):
        self.count, self.nobs = len(waves) // 2, waves.shape[1]
        self.waves, self.nterms, self.rule, self.nout = self.keep(waves), nterms, rule, 5
        self.nwork, self.cost = self.nobs + rule.pilot + 1, 400 + self.nobs * (5.0 + self.count)

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t j, best = 0, n = self.nobs
        cdef double gain, most = -1
        cdef Scale scale
        cdef int status = detrend(x, n, self.nterms, y, &scale)
        if status != OK:
            return status
        for j in range(self.count):
            gain = dot(self.waves + 2 * j * n, y, n) ** 2
            gain += dot(self.waves + (2 * j + 1) * n, y, n) ** 2
            if gain > most:
                best, most = j, gain
        for j in range(2 * best, 2 * best + 2):
            add_scaled(-dot(self.waves + j * n, y, n), self.waves + j * n, y, n)
        if dot(y, y, n) <= max(1e-24 * most, rounding_floor(n, scale.noise)):
            out[0] = 0
            return EXACT_FIT
        partial_sum_statistics(y, n, &self.rule, out, y + n)
        out[4] = best
        return OK
