"""Run a kernel on each unit of a panel, and the two regressions that only panels have."""

from libc.math cimport INFINITY, NAN, log
from libc.string cimport memcpy, memset

import numpy as np

from ..._numerics.fitting.autoregression cimport AIC, FIXED, LagRule
from ..._numerics.fitting.columns cimport (
    Terms, last_tratio, prepare_terms, remove_terms, triangulate
)
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.interrupt cimport interrupted
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK, RAISED
from ..._numerics.vector cimport dot, padded, subtract


cdef class UnitsKernel(Kernel):
    """Outputs: those at the places `kept` of each unit's kernel, unit by unit. A failure names one.

    A unit's values start at its date in `starts`; the rest of its row is never used. A kernel of
    two series gets the cross-section mean as its second.
    """

    cdef list kernels
    cdef void** units
    cdef const double* starts
    cdef const double* kept
    # One over the number of units that have a change at each date; at the first, a level.
    cdef const double* shares
    cdef Py_ssize_t count, widest
    cdef bint demean, needs_mean

    def __init__(self, Py_ssize_t nobs, list kernels, starts, kept, bint demean):
        cdef Py_ssize_t i
        self.nobs, self.nseries, self.count = nobs, len(kernels), len(kept)
        self.kernels, self.starts, self.kept = kernels, self.keep(starts), self.keep(kept)
        self.units = <void**> self.reserve(self.nseries)
        present = np.zeros(nobs)
        for i in range(self.nseries):
            self.units[i] = <void*> kernels[i]
            present[starts[i] + (starts[i] > 0):starts[i] + kernels[i].nobs] += 1
        self.shares = self.keep(1 / present.clip(1))
        self.demean, self.needs_mean = demean, demean or kernels[0].nseries == 2
        self.widest = max([kernel.nout for kernel in kernels])
        self.nout = self.nseries * self.count
        self.nwork = 3 * nobs + self.widest + max([kernel.nwork for kernel in kernels])
        self.cost = sum([kernel.cost for kernel in kernels])

    cdef void cross_mean(self, const double* x, double* mean) noexcept nogil:
        """Cumulated from the changes, so that it does not jump when a unit enters."""
        cdef Py_ssize_t i, t, start
        cdef const double* y
        memset(mean, 0, self.nobs * sizeof(double))
        for i in range(self.nseries):
            start, y = <Py_ssize_t> self.starts[i], x + i * self.nobs
            mean[0] += 0 if start else y[0]
            for t in range(start + 1, start + (<Kernel> self.units[i]).nobs):
                mean[t] += y[t] - y[t - 1]
        for t in range(self.nobs):
            mean[t] = mean[t] * self.shares[t] + (mean[t - 1] if t else 0)

    cdef int run(self, const double* x, double* out, double* mean) noexcept nogil:
        cdef Py_ssize_t i, j, n, start
        cdef double* y = mean + self.nobs
        cdef double* own = y + 2 * self.nobs
        cdef double spent = 0
        cdef int status
        if self.needs_mean:
            self.cross_mean(x, mean)
        for i in range(self.nseries):
            start, n = <Py_ssize_t> self.starts[i], (<Kernel> self.units[i]).nobs
            memcpy(y, x + i * self.nobs + start, n * sizeof(double))
            if self.needs_mean:
                memcpy(y + n, mean + start, n * sizeof(double))
            if self.demean:
                subtract(y, y + n, y, n)
            status = (<Kernel> self.units[i]).screen_and_run(y, own, own + self.widest)
            if status != OK:
                out[0] = i
                return status
            for j in range(self.count):
                out[i * self.count + j] = own[<Py_ssize_t> self.kept[j]]
            if interrupted(&spent, (<Kernel> self.units[i]).cost):
                return RAISED
        return OK


cdef class WithinKernel(Kernel):
    """Outputs: the slope of the level on its lag and the terms, and the lag's sum of squares."""

    cdef int nterms

    def __init__(self, Py_ssize_t nobs, int nterms):
        self.nobs, self.nterms, self.nout = nobs, nterms, 2
        self.nwork, self.cost = 3 * nobs + 1, 100 + 5.0 * nobs

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t n = self.nobs - 1
        cdef double* lagged = y + n + 1
        cdef Scale scale
        cdef int status = detrend(x, n + 1, self.nterms, y, &scale)
        if status == OK:
            status = detrend(x, n, self.nterms, lagged, &scale)
        if status == OK:
            out[1] = dot(lagged, lagged, n) / scale.factor / scale.factor
            # The lag is free of the terms, so they need not be taken from the change.
            subtract(x + 1, x, y, n)
            out[0] = 1 + dot(lagged, y, n) / scale.factor / out[1]
        return status


cdef class CADFKernel(Kernel):
    """Outputs: t, lags. The ADF regression of one series, with the level and changes of another."""

    cdef int nterms
    cdef LagRule rule

    def __init__(self, Py_ssize_t nobs, int nterms, LagRule rule):
        cdef Py_ssize_t size = 4 + 2 * rule.maxlag
        self.nobs, self.nseries, self.nterms, self.rule, self.nout = nobs, 2, nterms, rule, 2
        self.nwork = nobs * (size + 5) + size * (padded(size) + 1) + 1
        self.cost = 1000 + size * (3.0 * nobs + size * (8 + 0.1 * nobs))

    cdef bint factor(self, const double* y, Py_ssize_t lags, bint level_last, double noise,
                     double* r) noexcept nogil:
        """y holds both levels, and then both changes. False if the columns are dependent."""
        cdef Py_ssize_t j, place, n = self.nobs, rows = n - 1 - lags, size = 4 + 2 * lags
        cdef double* columns = r + size * (padded(size) + 1)
        cdef const double* source
        cdef Terms terms = prepare_terms(rows, self.nterms > 0, self.nterms - 1,
                                         columns + size * rows)
        for j in range(size):
            # The levels; the other's change; each lag of its own and of the other's; its own.
            source = y + j * n if j < 2 else y + (3 - j % 2) * n - (j - 1) // 2 % (lags + 1)
            place = j if not level_last or j == size - 1 else j - 1 if j else size - 2
            memcpy(columns + place * rows, source + lags, rows * sizeof(double))
            remove_terms(&terms, columns + place * rows)
        return triangulate(columns, size, rows, noise, r) == size

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t j, k, n = self.nobs, lags = self.rule.maxlag, size = 4 + 2 * lags
        cdef double* r = y + 4 * n
        cdef double rows = n - 1 - lags, best = INFINITY, ssr = 0, value, noise = 0
        cdef double penalty = 2 if self.rule.criterion == AIC else log(rows)
        cdef Scale scale
        cdef int status
        out[0] = NAN
        for j in range(2):
            status = detrend(x + j * n, n, self.nterms, y + j * n, &scale)
            if status != OK:
                return status
            subtract(y + j * n + 1, y + j * n, y + (2 + j) * n, n - 1)
            noise = max(noise, scale.noise)
        if self.rule.criterion != FIXED:
            if not self.factor(y, lags, False, noise, r):
                return EXACT_FIT
            for k in range(self.rule.maxlag, self.rule.minlag - 1, -1):
                for j in range(3 + 2 * k, min(size, 5 + 2 * k)):
                    ssr += r[j * padded(size) + size - 1] ** 2
                value = rows * log(ssr) + penalty * 2 * k
                if value <= best:
                    best, lags = value, k
        if not self.factor(y, lags, True, noise, r):
            return EXACT_FIT
        out[0], out[1] = last_tratio(r, 4 + 2 * lags, n - 4 - 3 * lags - self.nterms), lags
        return OK
