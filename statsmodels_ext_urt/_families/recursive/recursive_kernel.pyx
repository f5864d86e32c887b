"""Dickey-Fuller statistics after recursive mean or trend adjustment."""

from libc.math cimport NAN, sqrt

import numpy as np

from ..._numerics.fitting.autoregression cimport (
    FIXED,
    Choice,
    Fit,
    LagRule,
    autoregression_cost,
    autoregression_work,
    choose_lag,
    differenced,
    fit_lag,
    put_choice,
)
from ..._numerics.fitting.factor cimport Regression
from ..._numerics.fitting.trend cimport Scale, detrend, is_polynomial, measure
from ..._numerics.kernel cimport Kernel, address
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


cdef class RecursiveKernel(Kernel):
    """Outputs: t, rho, lags, searched, criterion, and the drift in standard deviations."""

    cdef bint trend, search_own
    cdef int transform
    cdef double known_level
    cdef LagRule rule

    def __init__(self, Py_ssize_t nobs, bint trend, int transform, double known_level,
                 LagRule rule, bint search_own):
        self.nobs = nobs
        self.trend = trend
        self.transform = transform
        self.known_level = known_level
        self.rule = rule
        self.search_own = search_own
        self.nout = 6
        self.nwork = 2 * nobs + autoregression_work(rule.maxlag)
        self.cost = autoregression_cost(nobs, &rule) + 2.0 * nobs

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

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef double* level = work
        cdef double* change = work + n
        cdef bint search_first = self.rule.criterion != FIXED and not self.search_own
        cdef Scale scale
        cdef Choice choice
        cdef Fit fit
        cdef Regression model
        cdef int status
        work += 2 * n
        if search_first:
            status = detrend(x, n, 1 + self.trend, level, &scale)
            if status == OK:
                model = differenced(level, n, change, 0, scale.noise)
                status = choose_lag(&model, &self.rule, &choice, out, work)
        else:
            status = measure(x, n, &scale)
            if status == OK and self.trend and is_polynomial(x, n, 1, &scale):
                status = EXACT_TREND
        if status != OK:
            return status

        out[5] = self.prepare(x, scale.factor, level, change)
        model = Regression(level, change, n - 1, 0, self.transform == TAYLOR, scale.noise)
        if not search_first:
            status = choose_lag(&model, &self.rule, &choice, out, work)
        if status == OK:
            status = fit_lag(&model, choice.lags, &fit, out, work)
        if status != OK:
            return status
        out[0] = fit.tratio
        out[1] = n * fit.slope / (1 - fit.lag_sum) if fit.lag_sum < 1 else NAN
        put_choice(&choice, &self.rule, scale.factor, out + 2)
        return OK
