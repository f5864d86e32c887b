"""The GLS-detrended tests of Perron and Rodríguez (2003), with one break in the trend."""

from libc.math cimport NAN, sqrt
from libc.stddef cimport ptrdiff_t
from libc.string cimport memcpy, memset

import numpy as np

from ..._numerics.fitting.autoregression cimport (
    FIXED,
    Choice,
    Fit,
    LagRule,
    Orders,
    autoregression_cost,
    autoregression_work,
    choose_lag,
    choose_order,
    differenced,
    fit_lag,
    put_choice,
)
from ..._numerics.fitting.factor cimport Regression
from ..._numerics.fitting.gls cimport MStatistics, m_statistics
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.interrupt cimport interrupted
from ..._numerics.kernel cimport Kernel, address, allocate, release, reraise
from ..._numerics.status cimport EXACT_FIT, OK, RAISED
from ..._numerics.vector cimport dot, is_wide, lagged_dots, subtract
from .break_fits cimport (
    FIT_SIZE,
    GAIN,
    SSR,
    TOO_SMOOTH,
    TREND_WORK,
    Broken,
    afford,
    condition,
    fit_trend,
    fit_trends,
    remove_trend,
)


cdef extern from "date_scan.h" nogil:
    ctypedef struct Shared "urt_shared":
        const double* y
        ptrdiff_t nobs
        const double* time
        const double* sums
        const double* moments
        double squares
        const double* products
        double level_floor
        double floor

    ctypedef struct Lanes "urt_lanes":
        double* ssr
        double* gain
        double* slope
        double level_squares[4]
        double squares[4]
        double last[4]
        double inverse[4]
        double lag_sum[4]
        int accurate[4]

    int lane_count "URT_LANES"(bint wide)
    ptrdiff_t lanes_work "URT_LANES_WORK"(ptrdiff_t lags)
    void fit_lanes "URT_FIT_LANES"(int lanes, const Shared*, const double* fits, ptrdiff_t stride,
                                   ptrdiff_t date, ptrdiff_t lags, Lanes* out, double* work)

cdef enum:
    # ADF, MZa, MZt and MSB come first.
    PT = 4
    STATISTICS = 5

# Below these shares of the sums that they were taken from, a date is fitted directly.
cdef double SMALL_LEVELS = 1e-6
cdef double SMALL_PIVOT = 1e-5


# The test at one date.
cdef struct Dated:
    Py_ssize_t date
    Choice choice
    double values[PT]
    double slope
    double variance
    # Of the quasi-differenced regression on the trend.
    double ssr


cdef inline void put_statistics(Dated* dated, const Fit* fit, double squares, double last,
                                Py_ssize_t nobs) noexcept nogil:
    cdef MStatistics m = m_statistics(fit, squares, last, nobs)
    dated.values[0], dated.values[1] = fit.tratio, m.mza
    dated.values[2], dated.values[3] = m.mzt, m.msb
    dated.slope, dated.variance = fit.slope, m.variance


cdef void share(const Broken* series, Py_ssize_t maxlag, Shared* shared, double* space,
                double* change) noexcept nogil:
    """Make the sums that all dates use, in 3 * nobs + (maxlag + 1)**2 values of `space`."""
    cdef const double* y = series.y
    cdef Py_ssize_t t, j, k, n = series.nobs
    cdef double* sums = space + n
    cdef double* moments = sums + n
    cdef double* products = moments + n
    cdef double* row = products + maxlag * (maxlag + 1) // 2
    cdef double total = 0, moment = 0, rounding = 16 * n * series.noise * series.noise
    for t in range(n):
        space[t], sums[t], moments[t] = t + 1, total, moment
        total += y[t]
        moment += (t + 1) * y[t]
    subtract(y + 1, y, change, n - 1)
    lagged_dots(change + maxlag, change + maxlag, n - 1 - maxlag, maxlag, row)
    for k in range(maxlag - 1, -1, -1):
        row -= k + 1
        for j in range(k + 1):
            row[j] = row[k + 1 + j] + change[k] * change[k - j]
    total = dot(y, y, n - 1)
    shared[0] = Shared(y, n, space, sums, moments, total, products,
                       max(SMALL_LEVELS * total, rounding),
                       max(SMALL_PIVOT * products[0], rounding))


cdef Py_ssize_t smallest(const double* values, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i, best = 0
    for i in range(1, count):
        if values[i] < values[best]:
            best = i
    return best


cdef class PerronRodriguezKernel(Kernel):
    """Outputs: ADF, MZa, MZt, MSB and PT; then for each of them its lags, searched, criterion,
    break_index and autoregressive root.

    The candidates are `count` positions from `first`; one alone is a known date.
    """

    # Rough nanoseconds to test every candidate.
    cdef readonly double scan_cost
    cdef int shift
    cdef double root
    cdef Py_ssize_t first, count, stride
    cdef bint infimum, on_ols
    cdef LagRule rule
    # Where the scratch space has its tables of trends, the scan's sums, and room for one fit.
    cdef Py_ssize_t tables, sums, spare

    def __init__(self, Py_ssize_t nobs, int shift, double cbar, Py_ssize_t first, Py_ssize_t count,
                 bint infimum, LagRule rule, bint own_residuals):
        cdef Py_ssize_t k = rule.maxlag
        self.nobs = nobs
        self.shift = shift
        self.root = 1 + cbar / nobs
        self.first = first + 1
        self.count = count
        # The last group of lanes reads past the last date.
        self.stride = count + 3
        self.infimum = infimum and count > 1
        self.on_ols = not own_residuals and rule.criterion != FIXED
        self.rule = rule
        self.nout = 6 * STATISTICS
        self.tables = nobs
        self.sums = self.tables + (2 + self.on_ols) * FIT_SIZE * self.stride
        self.spare = self.sums + 3 * nobs + (k + 1) * (k + 13) + lanes_work(k)
        self.nwork = self.spare + 2 * nobs + max(<Py_ssize_t> TREND_WORK, autoregression_work(k))
        self.cost = autoregression_cost(nobs, &rule) + 2500 + 25 * nobs + 35 * count
        self.scan_cost = count * (170 + k * (12 + k * (0.5 + 0.026 * k)))
        if self.infimum:
            self.cost += 2000 + 25 * nobs + self.scan_cost

    cdef Regression detrended(self, const Broken* series, double root, Py_ssize_t date, double* ssr,
                              double* work) noexcept nogil:
        cdef double trend[FIT_SIZE]
        fit_trend(series, root, date, trend, work + 2 * self.nobs)
        remove_trend(series, date, trend, work)
        ssr[0] = trend[SSR]
        return differenced(work, self.nobs, work + self.nobs, 0, series.noise)

    cdef int fit_directly(self, const Broken* series, Dated* dated, bint choose, double* fault,
                          double* work) noexcept nogil:
        """The test at dated.date from the detrended series itself, at dated.choice or anew."""
        cdef Py_ssize_t n = self.nobs
        cdef bint on_ols = choose and self.on_ols
        cdef int status = OK
        cdef Fit fit
        cdef Regression model = self.detrended(series, 0 if on_ols else self.root, dated.date,
                                               &dated.ssr, work)
        if choose:
            status = choose_lag(&model, &self.rule, &dated.choice, fault, work + 2 * n)
        if on_ols:
            model = self.detrended(series, self.root, dated.date, &dated.ssr, work)
        if status == OK:
            status = fit_lag(&model, dated.choice.lags, &fit, fault, work + 2 * n)
        if status == OK:
            put_statistics(dated, &fit, dot(work, work, n - 1), work[n - 1], n)
        return status

    cdef int fit_group(self, const Shared* shared, int lanes, Py_ssize_t start, int size,
                       Dated* group, double* work) noexcept nogil:
        """The tests at `size` candidates from number `start`; a bit for each that is inaccurate."""
        cdef Py_ssize_t k, top = self.rule.maxlag, n = self.nobs, date = self.first + start
        cdef const double* trends = work + self.tables + start
        cdef const double* judged = trends + 2 * self.on_ols * FIT_SIZE * self.stride
        cdef int i, j, doubtful = 0, done
        cdef Lanes out
        cdef Orders orders
        cdef Fit fit
        out.ssr = work + self.sums + 3 * n + (top + 1) * (top + 1)
        out.gain = out.ssr + 4 * (top + 1)
        out.slope = out.gain + 4 * (top + 1)
        work = out.slope + 4 * (top + 1)
        if self.rule.criterion != FIXED:
            fit_lanes(lanes, shared, judged, self.stride, date, top, &out, work)
        for i in range(size):
            group[i].date = date + i
            if self.rule.criterion == FIXED:
                group[i].choice = Choice(top, top, NAN)
            elif out.accurate[i]:
                orders = Orders(out.ssr + i, out.gain + i, out.slope + i, lanes, top, n - 1 - top,
                                0, out.level_squares[i])
                choose_order(&orders, &self.rule, &group[i].choice)
            else:
                doubtful |= 1 << i
        # Neighbouring dates mostly choose one order, so that one refit serves them all.
        done = doubtful
        for i in range(size):
            if done >> i & 1:
                continue
            k = group[i].choice.lags
            fit_lanes(lanes, shared, trends, self.stride, date, k, &out, work)
            for j in range(i, size):
                if done >> j & 1 or group[j].choice.lags != k:
                    continue
                done |= 1 << j
                doubtful |= (not out.accurate[j]) << j
                fit = Fit(out.slope[k * lanes + j], out.inverse[j], 0, out.ssr[k * lanes + j],
                          out.lag_sum[j], n - 1 - k)
                fit.tratio = fit.slope / sqrt(fit.inverse * fit.ssr / (fit.rows - k - 1))
                put_statistics(&group[j], &fit, out.squares[j], out.last[j], n)
        return doubtful

    cdef Py_ssize_t count_doubtful(self, const Shared* shared, int lanes, Py_ssize_t start,
                                   double* work) noexcept nogil:
        """How many candidates from number `start` need a direct fit; -1 if interrupted."""
        cdef double spent = 0
        cdef Py_ssize_t total = 0
        cdef int i, size, doubtful
        cdef Dated group[4]
        while start < self.count:
            size = <int> min(<Py_ssize_t> lanes, self.count - start)
            doubtful = self.fit_group(shared, lanes, start, size, group, work)
            for i in range(size):
                total += doubtful >> i & 1
            start += size
            if interrupted(&spent, size * self.scan_cost / self.count):
                return -1
        return total

    cdef int scan(self, Broken* series, Dated* best, double* path, double* fault,
                  double* work) noexcept nogil:
        """Find each statistic's date and lags. A `path` gets the statistics and lags of all."""
        cdef Py_ssize_t table = FIT_SIZE * self.stride, start = 0, favourite, left
        cdef const double* ssr = work + self.tables + SSR * self.stride
        cdef int i, j, size, doubtful, status, lanes = lane_count(is_wide())
        cdef bint paid = False
        cdef double spent = 0, direct = autoregression_cost(self.nobs, &self.rule)
        cdef double[3] roots = [self.root, 1, 0]
        cdef Dated group[4]
        cdef Shared shared
        memset(work + self.tables, 0, (self.sums - self.tables) * sizeof(double))
        for i in range(2 + self.on_ols):
            status = fit_trends(series, roots[i], self.first, self.count,
                                work + self.tables + i * table, self.stride, work + self.spare)
            if status != OK:
                return status
        favourite = self.first + smallest(ssr, self.count)
        share(series, self.rule.maxlag, &shared, work + self.sums, work + self.spare)
        while start < self.count:
            size = <int> min(<Py_ssize_t> lanes, self.count - start)
            doubtful = self.fit_group(&shared, lanes, start, size, group, work)
            if doubtful and not paid:
                left = self.count_doubtful(&shared, lanes, start, work)
                if left < 0:
                    return RAISED
                paid = afford(series, left, self.rule.maxlag + 8)
                if not paid:
                    return TOO_SMOOTH
            if interrupted(&spent, size * (self.scan_cost / self.count + direct * (doubtful != 0))):
                return RAISED
            for i in range(size):
                if doubtful >> i & 1:
                    status = self.fit_directly(series, &group[i], True, fault, work + self.spare)
                    if status != OK:
                        return status
                for j in range(PT):
                    if (start == 0 or group[i].values[j] < best[j].values[j]
                            or best[j].values[j] != best[j].values[j]):
                        best[j] = group[i]
                if group[i].date == favourite:
                    best[PT] = group[i]
                if path != NULL:
                    memcpy(path, group[i].values, PT * sizeof(double))
                    path[PT] = (ssr[start] - self.root * ssr[table + start]) / group[i].variance
                    path[STATISTICS] = group[i].choice.lags
                    path += STATISTICS + 1
                start += 1
        return OK

    cdef int largest_t(self, Broken* series, Py_ssize_t* date, double* work) noexcept nogil:
        cdef double* fits = work + self.tables
        cdef Py_ssize_t i
        cdef int status = fit_trends(series, self.root, self.first, self.count, fits, self.stride,
                                     work + self.spare)
        if status == OK:
            for i in range(self.count):
                fits[i] = -fits[GAIN * self.stride + i] / fits[SSR * self.stride + i]
            date[0] = self.first + smallest(fits, self.count)
        return status

    cdef int screen_and_run(self, const double* x, double* out, double* work) noexcept nogil:
        # The break fitted to a repeating pattern hides that an autoregression fits it exactly.
        cdef Py_ssize_t n = self.nobs
        cdef Scale scale
        cdef Regression model
        cdef Fit fit
        cdef double lag
        cdef int status = Kernel.screen_and_run(self, x, out, work), verdict
        if status == OK and detrend(x, n, 2, work, &scale) == OK:
            model = differenced(work, n, work + n, 0, scale.noise)
            # Exact on the rows of the highest order, and then on all the rows of its own.
            verdict = fit_lag(&model, self.rule.maxlag, &fit, &lag, work + 2 * n)
            if verdict == EXACT_FIT:
                verdict = fit_lag(&model, <Py_ssize_t> lag, &fit, &lag, work + 2 * n)
            if verdict == EXACT_FIT or verdict == RAISED:
                out[0] = lag
                return verdict
        return status

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Scale scale
        cdef Broken series
        cdef Dated best[STATISTICS]
        cdef double trend[FIT_SIZE]
        cdef double* own
        cdef Py_ssize_t date = self.first
        cdef int i, j, status = condition(x, self.nobs, self.shift, work, &scale, &series, out)
        if status == OK and self.infimum:
            status = self.scan(&series, best, NULL, out, work)
        elif status == OK and self.count > 1:
            status = self.largest_t(&series, &date, work)
        if status != OK:
            return status
        for i in range(STATISTICS):
            if not self.infimum:
                best[i].date = date
            for j in range(i):
                if best[j].date == best[i].date:
                    best[i] = best[j]
                    break
            else:
                status = self.fit_directly(&series, &best[i], not self.infimum, out,
                                           work + self.spare)
                if status != OK:
                    return status
        # PT compares the best fit under each hypothesis, and each has a date of its own.
        if self.infimum:
            date += smallest(work + self.tables + (FIT_SIZE + SSR) * self.stride, self.count)
        fit_trend(&series, 1, date, trend, work + self.spare)
        out[PT] = (best[PT].ssr - self.root * trend[SSR]) / best[PT].variance
        for i in range(STATISTICS):
            if i < PT:
                out[i] = best[i].values[i]
            own = out + STATISTICS + 5 * i
            put_choice(&best[i].choice, &self.rule, scale.factor, own)
            own[3], own[4] = best[i].date - 1, 1 + best[i].slope
        return OK

    def path(self, values):
        """A row for each candidate, of the statistics and the lags; NaN from any that fails."""
        rows = np.full((self.count, STATISTICS + 1), np.nan)
        cdef double* path = address(rows, rows.size)
        cdef const double* x = address(values, self.nobs)
        cdef double* work = allocate(self.nwork)
        cdef double fault
        cdef int status = OK
        cdef Scale scale
        cdef Broken series
        cdef Dated best[STATISTICS]
        with nogil:
            if condition(x, self.nobs, self.shift, work, &scale, &series, &fault) == OK:
                status = self.scan(&series, best, path, &fault, work)
        release(work)
        reraise(status)
        return rows
