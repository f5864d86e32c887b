"""The Zivot-Andrews t ratio at every date, from one factor of the regression without a break."""

from libc.math cimport NAN, isnan, sqrt
from libc.string cimport memcpy, memset

import numpy as np

from ..._numerics.fitting.autoregression cimport FIXED, Fit, LagRule, fit_from_factor
from ..._numerics.fitting.factor cimport Factor, absorb_rows, find_feasible
from ..._numerics.fitting.trend cimport Scale
from ..._numerics.interrupt cimport interrupted
from ..._numerics.kernel cimport Kernel, address, allocate, release, reraise
from ..._numerics.status cimport EXACT_FIT, OK, RAISED, SINGULAR
from ..._numerics.vector cimport subtract
from ..dickey_fuller.adfuller_kernel cimport ADFKernel
from .break_fits cimport (
    BLOCK_ROWS,
    BOTH,
    LEVEL,
    SLOPE,
    TOO_SMOOTH,
    Broken,
    afford,
    condition,
)

# A date is fitted directly if a pivot keeps less than this share of its column; more, where the
# regression without a break is itself ill-conditioned.
cdef double SMALL_PIVOT = 1e-6


cdef bint factor_at(const Broken* series, const double* change, Py_ssize_t lags, Py_ssize_t date,
                    Factor* f, double* work) noexcept nogil:
    """Factor the regression with a break at `date`, or with none if 0; false if interrupted."""
    cdef double spent = 0
    cdef int shift = series.shift if date else 0, nterms = 2 + (shift > 0) + (shift == BOTH)
    cdef Py_ssize_t i, j, count, n = series.nobs, size = nterms + lags + 2, t = lags + 1
    cdef double* block = work + size * size
    # The break terms are put on the shorter regime, where they least resemble the trend.
    cdef double since, side = 1 if 2 * date > n + lags else -1, middle = 0.5 * (n + lags)
    f[0] = Factor(work, size, n - 1 - lags, lags, nterms, -1, False)
    memset(work, 0, size * size * sizeof(double))
    while t < n:
        count = min(<Py_ssize_t> BLOCK_ROWS, n - t)
        for i in range(count):
            block[i], block[BLOCK_ROWS + i] = 1, t + i - middle
            since = t + i + 1 - date
            if shift & LEVEL:
                block[2 * BLOCK_ROWS + i] = side * (since - 0.5) > 0
            if shift & SLOPE:
                block[(nterms - 1) * BLOCK_ROWS + i] = max(side * since, 0)
        memcpy(block + nterms * BLOCK_ROWS, series.y + t - 1, count * sizeof(double))
        for j in range(1, lags + 1):
            memcpy(block + (nterms + j) * BLOCK_ROWS, change + t - 1 - j, count * sizeof(double))
        memcpy(block + (size - 1) * BLOCK_ROWS, change + t - 1, count * sizeof(double))
        absorb_rows(work, size, size, block, count, BLOCK_ROWS)
        t += count
        if interrupted(&spent, 0.5 * count * size * size):
            return False
    find_feasible(f, series.noise)
    return True


cdef inline void rotate(const Factor* f, const double* inverse, double* row) noexcept nogil:
    """Turn a row of the regression into that of its orthonormal basis."""
    cdef Py_ssize_t i, j
    cdef double value
    for i in range(f.ld):
        value = row[i]
        for j in range(i):
            value -= f.r[j * f.ld + i] * row[j]
        row[i] = value * inverse[i]


cdef bint update(const Broken* series, const double* change, const Factor* f, Py_ssize_t first,
                 Py_ssize_t last, double* ratios, double* work) noexcept nogil:
    """Add the break terms of each date to the regression without them; NaN where that cancels."""
    cdef Py_ssize_t i, j, t, date, k = f.lags, size = f.ld, end = size - 1
    cdef Py_ssize_t middle = (series.nobs + k) // 2
    cdef double* inverse = work
    cdef double* level = inverse + size
    cdef double* row = level + size
    cdef double* step = row + size
    cdef double* ramp = step + size
    cdef int forward
    cdef bint has_step = series.shift != SLOPE, has_ramp = series.shift != LEVEL
    cdef double df = f.rows - end - has_step - has_ramp, floor = SMALL_PIVOT, total, top
    cdef double slope = 0, variance = 0, residual = f.r[end * size + end]
    cdef double ss, sr, rr, sl, rl, ramps, v1, v2, z, left, spent = 0
    for i in range(size):
        inverse[i] = 1 / f.r[i * size + i]
        total = 0
        for j in range(i + 1):
            total += f.r[j * size + i] * f.r[j * size + i]
        floor = max(floor, SMALL_PIVOT * sqrt(total) * inverse[i])
        level[i] = i == 2
    rotate(f, inverse, level)
    for i in range(end):
        slope += level[i] * f.r[i * size + end]
        variance += level[i] * level[i]
    # Each pass sums the basis over the shorter regime, once for the step and twice for the ramp.
    for forward in range(2):
        memset(step, 0, 2 * size * sizeof(double))
        for i in range(middle - k - 2 if forward else series.nobs - middle):
            t = k + 1 + i if forward else series.nobs - 1 - i
            row[0], row[1], row[2] = 1, t - 0.5 * (series.nobs + k), series.y[t - 1]
            for j in range(1, k + 1):
                row[2 + j] = change[t - 1 - j]
            row[end] = change[t - 1]
            rotate(f, inverse, row)
            if interrupted(&spent, size * size):
                return False
            for j in range(size):
                ramp[j] += step[j] if forward else step[j] + row[j]
                step[j] += row[j]
            date = t + forward
            if not first <= date <= last:
                continue
            top = i + 1 - forward
            ss, sr = i + 1, 0.5 * top * (top + 1)
            rr = ramps = sr * (2 * top + 1) * (1.0 / 3)
            sl = rl = 0
            for j in range(end):
                ss -= step[j] * step[j]
                sr -= step[j] * ramp[j]
                rr -= ramp[j] * ramp[j]
                sl += step[j] * level[j]
                rl += ramp[j] * level[j]
            v1 = 1 / ss if has_step else 0
            rr -= sr * sr * v1
            rl -= sr * sl * v1
            z = ramp[end] - sr * step[end] * v1
            v2 = 1 / rr if has_ramp else 0
            left = 1 - step[end] * step[end] * v1 - z * z * v2
            if (has_step and not ss * left > floor * (i + 1)) or not left > floor or (
                    has_ramp and not rr * left > floor * ramps):
                ratios[date] = NAN
            else:
                ratios[date] = (slope / residual - sl * step[end] * v1 - rl * z * v2) / sqrt(
                    (variance + sl * sl * v1 + rl * rl * v2) * left / df)
    return True


cdef class ZivotAndrewsKernel(Kernel):
    """Outputs: t, lags, searched, criterion, break_index, the first position that the lags leave
    feasible, and the number of later ones at which the regressors are collinear.

    The candidates are the positions `first` to `last`. No order above `most` is used.
    """

    cdef int shift
    cdef Py_ssize_t first, last, most
    cdef ADFKernel search, narrower

    def __init__(self, Py_ssize_t nobs, int shift, Py_ssize_t first, Py_ssize_t last, LagRule rule,
                 Py_ssize_t most):
        cdef Py_ssize_t size = rule.maxlag + 6
        cdef double usual = 4 + (rule.maxlag if rule.criterion == FIXED else rule.minlag + 1)
        self.nobs = nobs
        self.shift = shift
        self.first, self.last, self.most = first + 1, last + 1, most
        self.search = ADFKernel(nobs, 2, rule)
        rule.maxlag = min(rule.maxlag, most)
        self.narrower = ADFKernel(nobs, 2, rule)
        self.nout = 7
        self.nwork = max(self.search.nwork, 3 * nobs + size * (size + BLOCK_ROWS))
        self.cost = self.search.cost + 2500 + nobs * (60 + usual * (6 + 1.1 * usual))

    cdef int fit_directly(self, const Broken* series, Py_ssize_t lags, Py_ssize_t date,
                          double* fault, double* work) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        cdef Factor factor
        cdef Fit fit
        if not factor_at(series, work + 2 * n, lags, date, &factor, work + 3 * n):
            return RAISED
        if factor.exact:
            fault[0] = factor.feasible + 1
            return EXACT_FIT
        if factor.feasible == lags:
            fit_from_factor(&factor, &fit, factor.r + factor.ld * factor.ld)
        work[date] = fit.tratio if factor.feasible == lags else NAN
        return OK

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        """Also leaves the t ratio of each date from out[5] + 1 in work[date]."""
        cdef Py_ssize_t n = self.nobs, lags, first, date, best = 0, doubtful = 0
        cdef Scale scale
        cdef double spent = 0
        cdef Broken series
        cdef Factor factor
        cdef int status = self.search.run(x, out, work), verdict
        if status == OK and out[1] > self.most:
            status = self.narrower.run(x, out, work)
        if status == RAISED:
            return status
        verdict = condition(x, n, self.shift, work + n, &scale, &series, out)
        if verdict != OK or status != OK:
            return verdict if verdict != OK else status
        lags = <Py_ssize_t> out[1]
        first = max(self.first, lags + (3 if self.shift & SLOPE else 2))
        subtract(series.y + 1, series.y, work + 2 * n, n - 1)
        for date in range(first, self.last + 1):
            work[date] = NAN
        if not factor_at(&series, work + 2 * n, lags, 0, &factor, work + 3 * n):
            return RAISED
        if factor.feasible == lags and not update(&series, work + 2 * n, &factor, first, self.last,
                                                  work, factor.r + factor.ld * factor.ld):
            return RAISED
        for date in range(first, self.last + 1):
            doubtful += isnan(work[date]) != 0
        if not afford(&series, doubtful, lags + 8):
            return TOO_SMOOTH
        out[5], out[6] = first - 1, 0
        for date in range(first, self.last + 1):
            if isnan(work[date]):
                if interrupted(&spent, 0.5 * n * (lags + 6) * (lags + 6)):
                    return RAISED
                status = self.fit_directly(&series, lags, date, out, work)
                if status != OK:
                    return status
            if isnan(work[date]):
                out[6] += 1
            elif best == 0 or work[date] < work[best]:
                best = date
        if best == 0:
            out[0] = lags
            return SINGULAR
        status = self.fit_directly(&series, lags, best, out, work)
        if status == OK:
            out[0], out[4] = work[best], best - 1
        return status

    def path(self, values):
        """The t ratio for a break after each position; NaN for those not searched."""
        ratios = np.full(self.nobs, np.nan)
        cdef double* path = address(ratios, self.nobs)
        cdef const double* x = address(values, self.nobs)
        cdef double* work = allocate(self.nwork)
        cdef double out[7]
        cdef int status
        cdef Py_ssize_t i
        with nogil:
            status = self.run(x, out, work)
            if status == OK:
                for i in range(<Py_ssize_t> out[5], self.last):
                    path[i] = work[i + 1]
        release(work)
        reraise(status)
        return ratios
