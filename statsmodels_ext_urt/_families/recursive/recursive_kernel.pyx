"""Dickey-Fuller statistics after recursive mean or trend adjustment."""

from libc.math cimport NAN, sqrt

import numpy as np

from ..._numerics.fitting.autoregression cimport (
    FIXED,
    Choice,
    Fit,
    LagRule,
    differenced,
    fit_lag,
    put_choice,
)
from ..._numerics.fitting.factor cimport Regression
from ..._numerics.fitting.searching cimport Begun, SearchingKernel
from ..._numerics.fitting.trend cimport Scale, detrend, is_polynomial, measure
from ..._numerics.kernel cimport address
from ..._numerics.status cimport EXACT_TREND, OK
from ..._numerics.vector cimport dot, subtract


cpdef enum Transform:
    SHIN_SO = 0
    TAYLOR = 1
    CHANG = 2
    ADHOC = 3
    ADHOC_KNOWN_LEVEL = 4


cdef double scaled_changes(const double* x, Py_ssize_t n, double factor, bint trend,
                           double* change) noexcept nogil:
    """Differencing first removes the level, and the mean change then removes the slope."""
    cdef double drift = (x[n - 1] * factor - x[0] * factor) / (n - 1) if trend else 0
    cdef Py_ssize_t i
    for i in range(n - 1):
        change[i] = (x[i + 1] * factor - x[i] * factor) - drift
    return drift


cdef void adjust(const double* change, Py_ssize_t n, bint trend, double* level) noexcept nogil:
    """Each value less the mean, or the line, fitted to the values up to its own date."""
    cdef double first = 0, second = 0, t = 1, weighted
    cdef Py_ssize_t i
    level[0] = 0
    for i in range(1, n):
        weighted = t * change[i - 1]
        first += weighted
        t += 1
        if trend:
            second += t * weighted
            level[i] = (3 * second - 2 * (t + 1) * first) / (t * (t + 1))
        else:
            level[i] = first / t


cdef void adjust_adhoc(const double* change, Py_ssize_t n, bint known, double start,
                       double* level) noexcept nogil:
    """y[t] less the sum of y[k] / k, with k counted from the known origin or the first value."""
    cdef double height = start, total = start, t = known
    cdef Py_ssize_t i
    level[0] = 0
    for i in range(1, n):
        t += 1
        height += change[i - 1]
        total += height / t
        level[i] = height - total


def recursive_residuals(values, bint trend):
    """The recursively adjusted series, in the units of `values`; zeros for a constant."""
    cdef Py_ssize_t n = values.size
    cdef const double* x = address(values, n)
    cdef Scale scale
    change, level = np.zeros(n), np.zeros(n)
    if measure(x, n, &scale) == OK:
        scaled_changes(x, n, scale.factor, trend, address(change, n))
        adjust(address(change, n), n, trend, address(level, n))
        level /= scale.factor
    return level


cdef class RecursiveKernel(SearchingKernel):
    """Outputs: t, rho, lags, searched, criterion, and the drift in standard deviations."""

    cdef bint trend, search_own
    cdef int transform
    cdef double known_level

    def __init__(self, Py_ssize_t nobs, bint trend, int transform, double known_level,
                 LagRule rule, bint search_own):
        self.set_up(nobs, rule)
        self.trend = trend
        self.transform = transform
        self.known_level = known_level
        self.search_own = search_own
        self.nout = 6
        self.cost += 2.0 * nobs

    cdef double prepare(self, const double* x, double factor, double* level,
                        double* change) noexcept nogil:
        """Fill in the two variables of the regression, and return the drift of DFSS."""
        cdef Py_ssize_t i, n = self.nobs
        cdef double drift, start, standardised = 0
        drift = scaled_changes(x, n, factor, self.trend, change)
        if self.transform == ADHOC:
            adjust_adhoc(change, n, False, 0, level)
        elif self.transform == ADHOC_KNOWN_LEVEL:
            start = x[0] * factor - self.known_level * factor - drift
            adjust_adhoc(change, n, True, start, level)
        else:
            adjust(change, n, self.trend, level)
        if self.transform == TAYLOR:
            subtract(level + 1, level, change, n - 1)
        elif self.transform == SHIN_SO and self.trend:
            standardised = drift / sqrt(dot(change, change, n - 1) / (n - 2))
            for i in range(n - 1):
                change[i] += drift
        return standardised

    def variables(self, values):
        """The adjusted level, and the changes that are regressed on it."""
        cdef Py_ssize_t n = self.nobs
        level, change = np.zeros(n), np.zeros(n)
        self.prepare(address(values, n), 1, address(level, n), address(change, n))
        return level, change[:n - 1]

    cdef inline bint searches_first(self) noexcept nogil:
        return self.rule.criterion != FIXED and not self.search_own

    cdef void transform_into(self, const double* x, Begun* begun, double* out,
                             double* work) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        out[5] = self.prepare(x, begun.scale.factor, work, work + n)
        begun.model = Regression(work, work + n, n - 1, 0, self.transform == TAYLOR,
                                 begun.scale.noise)

    cdef int begin(self, const double* x, Begun* begun, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef int status
        if self.searches_first():
            status = detrend(x, n, 1 + self.trend, work, &begun.scale)
            if status == OK:
                begun.model = differenced(work, n, work + n, 0, begun.scale.noise)
            return status
        status = measure(x, n, &begun.scale)
        if status == OK and self.trend and is_polynomial(x, n, 1, &begun.scale):
            return EXACT_TREND
        if status == OK:
            self.transform_into(x, begun, out, work)
        return status

    cdef int finish(self, const double* x, Begun* begun, const Choice* choice, double* out,
                    double* work) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef Fit fit
        if self.searches_first():
            self.transform_into(x, begun, out, work)
        cdef int status = fit_lag(&begun.model, choice.lags, &fit, out, work + 2 * n)
        if status != OK:
            return status
        out[0] = fit.tratio
        out[1] = n * fit.slope / (1 - fit.lag_sum) if fit.lag_sum < 1 else NAN
        put_choice(choice, &self.rule, begun.scale.factor, out + 2)
        return OK
