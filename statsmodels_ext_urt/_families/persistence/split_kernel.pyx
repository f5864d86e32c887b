"""Statistics that compare the stretches before and after each date, in one pass each way."""

from libc.math cimport exp, log

import numpy as np

from ..._numerics.fitting.growing cimport (
    GrowingFit,
    Squares,
    add_term,
    follow,
    follow_running_sums,
    follow_windows,
    no_fit,
    no_squares,
    observe,
)
from ..._numerics.fitting.trend cimport Scale, detrend, measure
from ..._numerics.interrupt cimport interrupted
from ..._numerics.kernel cimport Kernel, address, reraise
from ..._numerics.status cimport OK, OWN_FAILURE, RAISED
from ..._numerics.vector cimport extent

# A stretch whose scaled sum of squares is below this would overflow a ratio.
cdef double NEGLIGIBLE = 1e-200
# A term this far below the largest adds nothing to a sum of exponentials.
cdef double FAR_BELOW = -50


cdef class SplitKernel(Kernel):
    """Scores the two stretches at each date that leaves them at least their `margins`.

    Fails with OWN_FAILURE if the shortest first (0) or last (1) stretch is fitted exactly.
    """

    cdef int degree
    cdef Py_ssize_t margins[2]
    cdef Py_ssize_t dates, lags

    def __init__(self, Py_ssize_t nobs, int degree, tuple margins, Py_ssize_t lags):
        self.margins[0], self.margins[1] = margins
        self.dates = nobs - self.margins[0] - self.margins[1] + 1
        if not (max(1 + degree, lags) < min(self.margins[0], self.margins[1]) and self.dates > 0):
            raise ValueError("the stretches are too short for the trend or the lags")
        self.nobs = nobs
        self.degree = degree
        self.lags = lags
        self.nwork = 4 * self.dates + nobs

    cdef bint sweep(self, const double* y, Py_ssize_t first, double* score,
                    double* ssr) noexcept nogil:
        """The score and the sum of squares of y[:t], for each t from first + 1 on."""
        return True

    cdef int scan(self, const double* x, double* out, double* work) noexcept nogil:
        """Fill work with rows of scores and of sums of squares: forwards, then backwards."""
        cdef Py_ssize_t i, side, stride, m, n = self.nobs
        cdef double* y = work + 4 * self.dates
        cdef const double* start
        cdef double origin, slope
        cdef Scale whole, part
        cdef int status = measure(x, n, &whole)
        if status != OK:
            return status
        for side in range(2):
            out[0], m = side, self.margins[side]
            if detrend(x + side * (n - m), m, 1 + self.degree, y, &part) != OK:
                return OWN_FAILURE
            start, stride = x + side * (n - 1), 1 - 2 * side
            # A line through the shortest stretch, unlike one through all the data, keeps its
            # digits whatever follows. A slope of 24 bits times a position is exact.
            origin = start[0] * whole.factor
            slope = <float> ((start[stride * (m - 1)] * whole.factor - origin) / (m - 1))
            slope *= self.degree > 0
            for i in range(m - 1 + self.dates):
                y[i] = (start[stride * i] * whole.factor - origin) - slope * i
            if not self.sweep(y, m - 1, work, work + self.dates):
                return RAISED
            if not work[self.dates] > NEGLIGIBLE:
                return OWN_FAILURE
            work += 2 * self.dates
        return OK

    def scores(self, values):
        """The scores of the stretches before and after each date, for a sample that passes."""
        cdef double where
        work = np.empty(self.nwork)
        status = self.scan(address(values, self.nobs), &where, address(work, self.nwork))
        reraise(status)
        if status != OK:
            raise ValueError("the statistic is undefined for these values")
        return work[:self.dates].copy(), work[2 * self.dates:3 * self.dates][::-1].copy()


cdef void put_functionals(const double* ratios, Py_ssize_t count, double* out) noexcept nogil:
    """The mean, the maximum and log mean exp(ratio / 2), three apart."""
    cdef Py_ssize_t i
    cdef double low, high, below, total = 0, weights = 0
    extent(ratios, count, &low, &high)
    for i in range(count):
        total += ratios[i]
        below = 0.5 * (ratios[i] - high)
        if below > FAR_BELOW:
            weights += exp(below)
    out[0] = total / count
    out[3] = high
    out[6] = 0.5 * high + log(weights / count)


cdef class RatioKernel(SplitKernel):
    """Outputs: mean, max and exp, each for either direction, 0to1 and 1to0; their dates; lags.

    Negative lags give the plain ratio, which is not studentised.
    """

    def __init__(self, Py_ssize_t nobs, int degree, tuple margins, Py_ssize_t lags):
        SplitKernel.__init__(self, nobs, degree, margins, lags)
        self.nout = 19
        self.cost = 200 + nobs * (42.0 + (12 + 6 * lags if lags > 0 else 0))

    cdef bint sweep(self, const double* y, Py_ssize_t first, double* score,
                    double* ssr) noexcept nogil:
        cdef Py_ssize_t i, lags = self.lags
        cdef int degree = self.degree
        cdef double t, variance = 0
        cdef GrowingFit fit = no_fit()
        cdef Squares sums = no_squares(), windows = no_squares()
        for i in range(first + self.dates):
            t = i + 1
            observe(&fit, y[i], t, degree)
            follow_running_sums(&sums, &fit, t)
            if lags > 0:
                variance = follow_windows(&windows, &fit, y + i, 1, i + 1, lags + 1)
                variance = (variance + windows.total) / (lags + 1)
            else:
                variance = fit.ssr if lags == 0 else t
            if i >= first:
                score[i - first] = sums.total / (t * variance)
                ssr[i - first] = fit.ssr
        return True

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t i, j, count = self.dates, rise = 0, fall = 0
        cdef double* before = work
        cdef double* after = work + 2 * count
        cdef double early, late, spread, highest = 0, lowest = 0
        cdef int status = self.scan(x, out, work)
        if status != OK:
            return status
        for i in range(count):
            j = count - 1 - i
            before[i] = after[j] / before[i]
            after[j] = 1 / before[i]
            early, late = self.margins[0] + i, self.margins[1] + j
            spread = (after[count + j] * early * early) / (before[count + i] * late * late)
            if i == 0 or spread > highest:
                highest, rise = spread, i
            if i == 0 or spread < lowest:
                lowest, fall = spread, i
        put_functionals(before, count, out + 1)
        put_functionals(after, count, out + 2)
        for i in range(0, 9, 3):
            j = i + 1 + (out[i + 2] > out[i + 1])
            out[i + 10] = self.margins[0] - 1 + rise
            out[i + 11] = self.margins[0] - 1 + fall
            out[i], out[i + 9] = out[j], out[j + 9]
        out[18] = max(self.lags, 0)
        return OK


cdef class CusumKernel(SplitKernel):
    """Outputs: the ratio of the least scores before and after, its date, lags."""

    def __init__(self, Py_ssize_t nobs, int degree, tuple margins, Py_ssize_t lags):
        SplitKernel.__init__(self, nobs, degree, margins, lags)
        if not 0 <= lags < min(self.margins[0], self.margins[1]) - 1:
            raise ValueError("the stretches are too short for the lags")
        self.nout = 3
        self.cost = 200 + nobs * (30.0 + 3 * lags)

    cdef bint sweep(self, const double* y, Py_ssize_t first, double* score,
                    double* ssr) noexcept nogil:
        cdef Py_ssize_t i, j, width = self.lags + 1
        cdef int degree = self.degree
        cdef double change, squared, variance, spent = 0
        cdef GrowingFit fit = no_fit()
        cdef Squares windows = no_squares()
        for i in range(first + self.dates):
            observe(&fit, y[i], i + 1, degree)
            # Over a window, the differences of the residuals sum to the change between its ends.
            follow(&windows, &fit)
            j = min(i, width)
            squared = j * (2.0 * i + 2 - j)
            change = y[i] - y[i - j] - fit.line.slope * j - fit.curve * squared
            add_term(&windows, &fit, change, 0, j, squared)
            if i >= first:
                variance = windows.total
                for j in range(1, width):
                    change = y[i] - y[i - j] - (fit.line.slope + fit.curve * (2 * i + 2 - j)) * j
                    variance += change * change
                if interrupted(&spent, width):
                    return False
                score[i - first] = fit.ssr * width / ((i + 1) * variance)
                ssr[i - first] = fit.ssr
        return True

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t i, last = self.dates - 1, rise = 0, fall = 0
        cdef const double* after = work + 2 * self.dates + last
        cdef int status = self.scan(x, out, work)
        if status != OK:
            return status
        for i in range(1, last + 1):
            if work[i] < work[rise]:
                rise = i
            if after[-i] < after[-fall]:
                fall = i
        out[0] = work[rise] / after[-fall]
        out[1] = self.margins[0] - 1 + (rise if out[0] <= 1 else fall)
        out[2] = self.lags
        return OK
