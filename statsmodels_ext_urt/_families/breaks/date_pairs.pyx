"""The least t ratio over one or two dates, for Lee-Strazicich and Perron-Vogelsang.

The dummies are never built: a pulse takes its row out of the cross-products, and a step splits
their mean in two.
"""

from libc.math cimport INFINITY, NAN, fabs, sqrt
from libc.string cimport memset

from ..._numerics.fitting.autoregression cimport (
    BIC, FIXED, Choice, Fit, LagRule, autoregression_work, choose_from_factor, choose_lag,
    differenced, fit_from_factor, put_choice
)
from ..._numerics.fitting.factor cimport Factor, Regression, rounding_floor
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.interrupt cimport interrupted
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK, RAISED
from ..._numerics.vector cimport cholesky, dot, lagged_dots, moments, padded, subtract


cpdef enum Model:
    LM_LEVEL = 0
    LM_BOTH = 1
    INNOVATIONAL = 2
    ADDITIVE = 3

# A series whose level[i + 1] is level[i] + change[i], and the dates of its breaks.
ctypedef struct Dated:
    double* level
    double* change
    Py_ssize_t dates[2]
    double noise


cdef inline void take_out(double* r, const double* row, double weight, Py_ssize_t size,
                          Py_ssize_t ld) noexcept nogil:
    cdef Py_ssize_t a, b
    cdef double factor
    for a in range(size):
        factor = weight * row[a]
        for b in range(a, size):
            r[a * ld + b] -= factor * row[b]


cdef class DatePairKernel(Kernel):
    """Outputs: t, lags, searched, criterion, and each date.

    The dates run from `first` to `last`. With `stepwise`, each order is judged on its own rows.
    """

    cdef int model, breaks
    cdef Py_ssize_t first, last, gap
    cdef bint stepwise
    cdef LagRule rule

    def __init__(self, Py_ssize_t nobs, int model, int breaks, Py_ssize_t first, Py_ssize_t last,
                 LagRule rule, bint stepwise):
        cdef Py_ssize_t size = rule.maxlag + 2
        cdef double count = last - first + 1
        if not rule.maxlag < first <= last < nobs - 2:
            raise ValueError("the dates must lie within the regression's rows")
        self.nobs, self.model, self.breaks, self.first, self.last = nobs, model, breaks, first, last
        self.rule, self.stepwise, self.gap = rule, stepwise, 3 if model == LM_BOTH else 2
        self.nout = 4 + breaks
        self.nwork = 5 * nobs + max(size * (padded(size) + 6), autoregression_work(rule.maxlag))
        self.cost = count * (count / 2 if breaks > 1 else 1) * (1 + stepwise * size / 4.0) * (
            100 + nobs * (1.5 + 0.12 * size) + size * size * (2.5 + 0.03 * size)
        )

    cdef void adjust(self, const double* y, Dated* at) noexcept nogil:
        """Fill the series for these dates. y holds the data, their changes, and 0, 1, 2, ..."""
        cdef Py_ssize_t i, q, start = 0, stop, b = at.dates[0], n = self.nobs - 1
        cdef const double* change = y + n + 1
        cdef const double* time = change + n + 1
        cdef double* level = at.level
        cdef double* e = at.change
        cdef double slope = y[n] - y[0], origin
        cdef double sums[3]
        if self.model >= INNOVATIONAL:
            for q in range(2):
                stop = n + 1 if q else b + 1
                moments(y + start, stop - start, sums)
                origin = sums[0] / (stop - start) * (self.model == ADDITIVE)
                for i in range(start, stop):
                    level[i] = y[i] - origin
                start = stop
            subtract(level + 1, level, e, n)
            return
        for q in range(self.breaks):
            slope -= change[at.dates[q]]
        slope, level[0] = slope / (n - self.breaks), 0
        for q in range(self.breaks + 1):
            stop = at.dates[q] if q < self.breaks else n
            if self.model == LM_BOTH:
                slope = (y[stop] - y[start]) / (stop - start)
            origin = y[start] - slope * start - (level[start - 1] if q else 0)
            for i in range(start, stop + 1):
                level[i] = y[i] - slope * time[i] - origin
            start = stop + 1
        subtract(level + 1, level, e, n)

    cdef bint factor(self, const Dated* at, Py_ssize_t k, double* r, Factor* f) noexcept nogil:
        """Of the level, k lags and the change, less the dummies. False if they are dependent."""
        cdef Py_ssize_t a, b, j, q, n = self.nobs - 1, size = k + 2, ld = padded(size), start = k
        cdef Py_ssize_t stop, dummies = 0, pulses = k + 1 if self.model == ADDITIVE else 1
        cdef const double* s = at.level
        cdef const double* e = at.change
        cdef double* row = r + size * ld
        cdef double* sums = row + size
        cdef double* floor = sums + size
        cdef double value, count = 0
        cdef double totals[3]
        memset(r, 0, size * (ld + 2) * sizeof(double))
        lagged_dots(e + k, e + k, n - k, k, row)
        for j in range(k + 1):
            value = r[(j if j else k + 1) * ld + k + 1] = row[j]
            for a in range(1, k - j + 1):
                value += e[k - a] * e[k - a - j] - e[n - a] * e[n - a - j]
                r[a * ld + a + j] = value
        r[0] = dot(s + k, s + k, n - k)
        value = r[k + 1] = dot(s + k, e + k, n - k)
        for j in range(1, k + 1):
            value += s[k - 1] * e[k - j] - s[n - 1] * e[n - j] + r[ld + j]
            r[j] = value
        for a in range(size):
            floor[a] = max(1e-13 * r[a * (ld + 1)], rounding_floor(n, at.noise))
        for q in range(self.breaks + 1):
            stop = at.dates[q] if q < self.breaks else n
            if self.model != ADDITIVE:
                moments(s + start, stop - start, totals)
                sums[0] += totals[0]
                sums[k + 1] += s[stop] - s[start]
                for j in range(1, k + 1):
                    sums[j] += s[stop - j] - s[start - j]
                count += stop - start
                if self.model != LM_LEVEL or q == self.breaks:
                    take_out(r, sums, 1 / count, size, ld)
                    memset(sums, 0, size * sizeof(double))
                    count, dummies = 0, dummies + 1
            for b in range(stop, min(stop + pulses, n)):
                row[0], row[k + 1], dummies = s[b], e[b], dummies + 1
                for j in range(1, k + 1):
                    row[j] = e[b - j]
                take_out(r, row, 1, size, ld)
            start = stop + 1
        # A factor starts with its terms. Those rows are never read, so they need not exist.
        f[0] = Factor(r - dummies * (ld + 1), ld, n - k, k, dummies, k, False)
        return cholesky(r, size, ld, floor) == size

    cdef double tratio(self, const Dated* at, Choice* choice, double* r) noexcept nogil:
        cdef Py_ssize_t k = self.rule.maxlag
        cdef double* work = r + (k + 2) * (padded(k + 2) + 3)
        cdef Factor f
        cdef Fit fit
        choice[0] = Choice(k, k, NAN)
        if not self.factor(at, k, r, &f):
            return NAN
        while self.stepwise and k:
            choice.value = fabs(r[k * f.ld + k + 1] / r[(k + 1) * (f.ld + 1)])
            choice.value *= sqrt(f.rows - f.nterms - k - 1)
            if choice.value >= 1.6448536269514722:
                break
            choice.lags = k = k - 1
            if not self.factor(at, k, r, &f):
                return NAN
        if self.rule.criterion != FIXED and not self.stepwise:
            choose_from_factor(&f, &self.rule, choice, work)
            if choice.lags < k and not self.factor(at, choice.lags, r, &f):
                return NAN
        fit_from_factor(&f, &fit, work)
        return fit.tratio

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t one, two, n = self.nobs
        cdef double value, least = INFINITY, spent = 0
        cdef Scale scale
        cdef Choice choice
        cdef Dated at
        cdef int status = detrend(x, n, 1 + (self.model < INNOVATIONAL), y, &scale)
        if status != OK:
            return status
        # Dummies would disturb a pattern that its lags fit exactly, and so hide it.
        cdef Regression plain = differenced(y, n, y + n, 1 + (self.model < INNOVATIONAL),
                                            scale.noise)
        cdef LagRule every = LagRule(BIC, 0, self.rule.maxlag)
        status = choose_lag(&plain, &every, &choice, out, y + 5 * n)
        if status == EXACT_FIT or status == RAISED:
            return status
        for one in range(n):
            y[2 * n + one] = one
        at.level, at.change, at.noise = y + 3 * n, y + 4 * n, scale.noise
        for one in range(self.first, self.last + 1):
            for two in range(one + self.gap if self.breaks > 1 else self.last, self.last + 1):
                at.dates[0], at.dates[1] = one, two
                self.adjust(y, &at)
                value = self.tratio(&at, &choice, y + 5 * n)
                if value < least:
                    least, out[4], out[self.nout - 1] = value, one, two if self.breaks > 1 else one
                    put_choice(&choice, &self.rule, scale.factor, out + 1)
                if interrupted(&spent, 4.0 * n + 10.0 * self.rule.maxlag * self.rule.maxlag):
                    return RAISED
        out[0] = least if least < INFINITY else self.rule.maxlag
        return OK if least < INFINITY else EXACT_FIT
