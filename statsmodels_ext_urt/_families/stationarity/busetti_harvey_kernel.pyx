"""Stationarity statistics around a trend with one break."""

from libc.math cimport sqrt
from libc.string cimport memcpy, memset

import numpy as np

from ..._numerics.fitting.growing cimport (
    GrowingFit,
    Line,
    Squares,
    follow_running_sums,
    follow_windows,
    move,
    no_fit,
    no_squares,
    observe,
    residual,
)
from ..._numerics.fitting.longrun cimport BandwidthRule
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.interrupt cimport interrupted
from ..._numerics.kernel cimport Kernel, address, allocate, release, reraise
from ..._numerics.status cimport EXACT_FIT, OK, RAISED
from ..._numerics.vector cimport dot, moments, remove_polynomial
from .kpss_kernel cimport partial_sum_statistics

# Residuals that keep less than this share of the detrended sum of squares are an exact fit.
cdef double EXACT = 1e-20
# Below this share, one fit has lost digits.
cdef double LARGE_BREAK = 1e-3

# The positions of the statistics among the outputs.
cdef enum:
    RESCALED = 1
    KS = 2

# The fits to the stretches before and after a date. Time runs inwards from each end.
ctypedef struct Split:
    Line sides[2]
    double ssr


cdef void remove_broken_trend(double* y, Py_ssize_t n, int nterms, Py_ssize_t level,
                              Py_ssize_t slope) noexcept nogil:
    """Replace y by its residuals on the trend and the breaks of `KnownBreakKernel`.

    Every regressor is at most a parabola on each of three segments, so it is held as its nine
    coefficients on their orthogonal polynomials, and orthogonalised in that form.
    """
    cdef Py_ssize_t i, j, k, count = nterms + (level > 0) + (slope > 0)
    cdef Py_ssize_t[4] cuts = [0, min(level, slope), max(level, slope), n]
    cdef double basis[5][9]
    cdef double weights[9]
    cdef double sums[9]
    cdef double fit[9]
    cdef double norms[5]
    cdef double spreads[3]
    cdef double size, time, centred, on, product
    # With two dates the regressor is t itself after its date, so the level jumps there too.
    cdef double origin = 0 if level and level != slope else slope
    for j in range(3):
        size, time = cuts[j + 1] - cuts[j], 0.5 * (cuts[j] + cuts[j + 1] + 1)
        k, centred, spreads[j] = 3 * j, time - 0.5 * (n + 1), (size * size - 1) / 12
        moments(y + cuts[j], cuts[j + 1] - cuts[j], sums + k)
        sums[k + 2] -= spreads[j] * sums[k]
        weights[k], weights[k + 1] = size, size * spreads[j]
        weights[k + 2] = weights[k + 1] * (size * size - 4) / 15
        put(basis[0] + k, 1, 0, 0)
        put(basis[1] + k, centred, 1, 0)
        put(basis[2] + k, centred * centred + spreads[j], 2 * centred, 1)
        # Either regime can carry a break. The shorter one leaves it furthest from the trend.
        put(basis[nterms] + k, (time > level + 0.5) == (2 * level > n), 0, 0)
        if slope:
            on = (time > slope + 0.5) == (2 * slope > n)
            put(basis[count - 1] + k, on * (time - origin), on, 0)
        put(fit + k, 0, 0, 0)
    for i in range(count):
        for j in range(i):
            product = weighted(basis[i], basis[j], weights) / norms[j]
            for k in range(9):
                basis[i][k] -= product * basis[j][k]
        norms[i] = weighted(basis[i], basis[i], weights)
        product = dot(basis[i], sums, 9) / norms[i]
        for k in range(9):
            fit[k] += product * basis[i][k]
    for j in range(3):
        k = cuts[j + 1] - cuts[j]
        fit[3 * j] -= spreads[j] * fit[3 * j + 2]
        remove_polynomial(y + cuts[j], k, 1, -0.5 * (k - 1), fit + 3 * j, y + cuts[j])


cdef inline void put(double* out, double level, double slope, double curve) noexcept nogil:
    out[0], out[1], out[2] = level, slope, curve


cdef inline double weighted(const double* a, const double* b, const double* weights) noexcept nogil:
    cdef Py_ssize_t k
    cdef double total = 0
    for k in range(9):
        total += a[k] * b[k] * weights[k]
    return total


cdef class KnownBreakKernel(Kernel):
    """Outputs: KPSS, V/S, KS, lags, break_index.

    `level` and `slope` count the observations before each term's break, and are 0 for a term that
    does not break. Fails with EXACT_FIT, and the date, if the broken trend leaves no residuals.
    """

    cdef int nterms
    cdef Py_ssize_t level, slope
    cdef BandwidthRule rule

    def __init__(self, Py_ssize_t nobs, int nterms, BandwidthRule rule, Py_ssize_t level,
                 Py_ssize_t slope):
        if not (0 <= level < nobs and 0 <= slope < nobs and rule.lags < nobs):
            raise ValueError("the dates and the lags must lie within the sample")
        self.nobs = nobs
        self.nterms = nterms
        self.rule = rule
        self.level = level
        self.slope = slope
        self.nout = 5
        self.nwork = nobs + rule.pilot + 1
        self.cost = 600 + 6.0 * nobs

    cdef int test(self, double* y, Py_ssize_t level, Py_ssize_t slope, const Scale* scale,
                  const BandwidthRule* rule, double* out) noexcept nogil:
        """Overwrites the detrended y, and rule.pilot + 1 values after it."""
        cdef Py_ssize_t n = self.nobs
        cdef double left, total = dot(y, y, n)
        out[0] = out[4] = (level if level else slope) - 1
        remove_broken_trend(y, n, self.nterms, level, slope)
        left = dot(y, y, n)
        if not left > max(EXACT * total, 16 * n * scale.noise * scale.noise):
            return EXACT_FIT
        if left < LARGE_BREAK * total:
            # Running sums would magnify the rounding errors of the coefficients: fit what is left.
            remove_broken_trend(y, n, self.nterms, level, slope)
        partial_sum_statistics(y, n, rule, out, y + n)
        return OK

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Scale scale
        cdef int status = detrend(x, self.nobs, self.nterms, work, &scale)
        if status != OK:
            return status
        return self.test(work, self.level, self.slope, &scale, &self.rule, out)


cdef class BreakSearchKernel(KnownBreakKernel):
    """The same at the date that minimises a criterion, leaving each regime `margin` observations.

    The criterion is the statistic at position `infimum`, or if that is negative the sum of squared
    residuals. The scans only choose the date: the outputs come from a new fit there.
    """

    cdef Py_ssize_t margin, dates
    cdef int infimum
    # Whether the infimum takes a new fit at each date.
    cdef bint refits
    # Whether the search needs more of each date's two fits than their sum of squares.
    cdef bint keeps_lines
    # With a squared term: that regressor, and its own sum of squared residuals at each date.
    cdef double* square
    cdef double* square_ssr

    def __init__(self, Py_ssize_t nobs, int nterms, BandwidthRule rule, bint level, bint slope,
                 Py_ssize_t margin, int infimum):
        if not nterms < margin <= nobs // 2:
            raise ValueError("the regimes are too short for the trend")
        KnownBreakKernel.__init__(self, nobs, nterms, rule, level, slope)
        self.margin = margin
        self.dates = nobs - 2 * margin + 1
        self.infimum = infimum
        self.refits = infimum == KS or (infimum >= 0 and nterms > 2)
        # The detrended series, the criterion and the splits come before the space of one fit.
        self.keeps_lines = infimum >= 0 or nterms > 2 or (nterms > 1 and level != slope)
        self.nwork += nobs + (1 + 5 * self.keeps_lines) * self.dates
        if infimum >= 0:
            self.nwork += self.dates
        self.cost += nobs * (8.0 + 8 * nterms * (nterms - 1))
        if nterms > 2:
            self.square, self.square_ssr = self.reserve(nobs), self.reserve(self.dates)
            self.prepare_square()
        if self.refits:
            self.cost += self.dates * (400 + 3.0 * nobs)
        elif infimum >= 0:
            self.cost += nobs * (60.0 + 8 * min(rule.lags, 10 if rule.pilot >= 0 else nobs))

    cdef int prepare_square(self) except -1:
        cdef Py_ssize_t i, n = self.nobs
        cdef Split* splits = <Split*> allocate(5 * self.dates)
        for i in range(n):
            self.square[i] = ((i + 0.5) / n - 0.5) ** 2
        self.fit_splits(self.square, splits)
        for i in range(self.dates):
            self.square_ssr[i] = splits[i].ssr
        release(<double*> splits)
        return 0

    cdef void remove_square(self, const double* y, double share, Split* splits, double* path,
                            double* work) noexcept nogil:
        """Take from each date's sum of squares what the squared term explains.

        The product of the two series' residuals follows from the sum of squares of their sum.
        """
        cdef Py_ssize_t j, n = self.nobs
        cdef double product, own, unit = sqrt(share * n / 180)
        for j in range(n):
            work[j] = self.square[j] + unit * y[j]
        self.fit_splits(work, splits)
        for j in range(self.dates):
            own = self.square_ssr[j] * 180 / n
            product = 0.5 * (splits[j].ssr * 180 / n - path[j] - own)
            path[j] -= product * product / own

    cdef void join(self, Split* split, double early, double late) noexcept nogil:
        """Give the two lines a common slope, or make them meet at the last date of the first."""
        cdef Line* one = split.sides
        cdef Line* two = split.sides + 1
        # The variances of the slopes, and the distances from the centres to the break.
        cdef double v1 = 12 / (early * (early * early - 1)), v2 = 12 / (late * (late * late - 1))
        cdef double d1 = 0.5 * (early - 1), d2 = 0.5 * (late + 1)
        cdef double gap, force, turn1, turn2
        if self.level:
            gap = one.slope + two.slope
            force = gap / (v1 + v2)
            turn1, turn2 = -force * v1, -force * v2
        else:
            gap = one.level + one.slope * early - two.level - two.slope * (late + 1)
            force = gap / (1 / early + d1 * d1 * v1 + 1 / late + d2 * d2 * v2)
            turn1, turn2 = -force * d1 * v1, force * d2 * v2
            one.level -= force / early
            two.level += force / late
        one.slope += turn1
        one.level -= turn1 * (d1 + 1)
        two.slope += turn2
        two.level -= turn2 * d2
        split.ssr += force * gap

    cdef void sum_splits(self, const double* y, double* ssr) noexcept nogil:
        """`fit_splits` in a fifth of the memory, which is what a long series waits for."""
        cdef Py_ssize_t i, n = self.nobs, first = self.margin - 1
        cdef GrowingFit forward = no_fit(), backward = no_fit()
        memset(ssr, 0, self.dates * sizeof(double))
        for i in range(n - self.margin):
            observe(&forward, y[i], i + 1, self.nterms > 1)
            observe(&backward, y[n - 1 - i], i + 1, self.nterms > 1)
            if i >= first:
                ssr[i - first] += forward.ssr
                ssr[self.dates - 1 - i + first] += backward.ssr

    cdef void fit_splits(self, const double* y, Split* splits) noexcept nogil:
        cdef Py_ssize_t i, j, n = self.nobs, first = self.margin - 1, last = self.dates - 1
        cdef bint trend = self.nterms > 1
        cdef GrowingFit forward = no_fit(), backward = no_fit()
        for j in range(last + 1):
            splits[j].ssr = 0
        for i in range(n - self.margin):
            observe(&forward, y[i], i + 1, trend)
            observe(&backward, y[n - 1 - i], i + 1, trend)
            j = i - first
            if j >= 0:
                splits[j].sides[0] = forward.line
                splits[j].ssr += forward.ssr
                splits[last - j].sides[1] = backward.line
                splits[last - j].ssr += backward.ssr
        if trend and self.level != self.slope:
            for j in range(last + 1):
                self.join(splits + j, self.margin + j, n - self.margin - j)

    cdef void add_side(self, const double* y, const Split* splits, int side, Py_ssize_t width,
                       double* squares, double* windows, double* sums) noexcept nogil:
        """Add, at each date, one regime's squared running sums, squared windows and sums."""
        cdef Py_ssize_t i, j, stride = 1 - 2 * side
        cdef const double* start = y + side * (self.nobs - 1)
        cdef double t, shared, total = 0
        cdef GrowingFit fit = no_fit()
        cdef Squares running = no_squares(), windowed = no_squares(), moved
        cdef Line change
        for i in range(self.nobs - self.margin):
            t = i + 1
            observe(&fit, start[stride * i], t, self.nterms > 1)
            follow_running_sums(&running, &fit, t)
            follow_windows(&windowed, &fit, start + stride * i, stride, i + 1, width)
            total -= fit.step.level * (0.5 * t * i)
            j = self.nobs - self.margin - 1 - i if side else i + 1 - self.margin
            if not 0 <= j < self.dates:
                continue
            change.level = splits[j].sides[side].level - fit.line.level
            change.slope = splits[j].sides[side].slope - fit.line.slope
            moved = running
            move(&moved, &change)
            # Both regimes count the running sum at the break.
            shared = t * (change.level + change.slope * 0.5 * (t + 1))
            squares[j] += moved.total - 0.5 * shared * shared
            moved = windowed
            move(&moved, &change)
            windows[j] += moved.total
            sums[j] += stride * total

    cdef double straddling(self, const double* y, const Split* split, Py_ssize_t early,
                           Py_ssize_t width) noexcept nogil:
        """The squared sums of the residuals over the windows that span the break."""
        cdef Py_ssize_t j, late = self.nobs - early
        cdef double window = 0, total = 0
        for j in range(min(width, early)):
            window += residual(split.sides, y[early - 1 - j], early - j)
        for j in range(1, width):
            if width - j < early:
                window -= residual(split.sides, y[early - 1 - width + j], early - width + j)
            if j <= late:
                window += residual(split.sides + 1, y[early - 1 + j], late + 1 - j)
            total += window * window
        return total

    cdef bint scan_squares(self, const double* y, const Split* splits, Py_ssize_t width,
                           double* path, double* work) noexcept nogil:
        """KPSS or V/S at every date, in O(nobs * width); false if interrupted."""
        cdef double spent = 0
        cdef Py_ssize_t j, count = self.dates
        cdef double* sums = work + count
        cdef double n = self.nobs
        memset(path, 0, count * sizeof(double))
        memset(work, 0, 2 * count * sizeof(double))
        for j in range(2):
            self.add_side(y, splits, j, width, path, work, sums)
        for j in range(count):
            # With a trend the running sums have mean zero.
            if self.infimum == RESCALED and self.nterms == 1:
                path[j] -= sums[j] * sums[j] / n
            work[j] += self.straddling(y, splits + j, self.margin + j, width)
            path[j] *= width / (n * work[j])
            if interrupted(&spent, 4 * width):
                return False
        return True

    cdef int test_at(self, const double* y, Py_ssize_t date, const Scale* scale,
                     const BandwidthRule* rule, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t old = self.margin + date
        memcpy(work, y, self.nobs * sizeof(double))
        return self.test(work, self.level * old, self.slope * old, scale, rule, out)

    cdef Py_ssize_t lowest(self, const double* path) noexcept nogil:
        cdef Py_ssize_t j, best = 0
        for j in range(1, self.dates):
            if path[j] < path[best]:
                best = j
        return best

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t j, n = self.nobs
        cdef double* path = work
        cdef double* y = path + self.dates
        cdef Split* splits = <Split*> (y + n)
        cdef BandwidthRule fixed
        cdef double spent = 0
        cdef Scale scale
        cdef int status = detrend(x, n, self.nterms, y, &scale)
        if status != OK:
            return status
        cdef double share = 1 / dot(y, y, n)
        work = y + n + 5 * self.keeps_lines * self.dates
        if self.keeps_lines:
            self.fit_splits(y, splits)
        else:
            self.sum_splits(y, path)
        for j in range(self.dates):
            path[j] = (splits[j].ssr if self.keeps_lines else path[j]) * share
        if self.nterms > 2:
            self.remove_square(y, share, splits, path, work)
        status = self.test_at(y, self.lowest(path), &scale, &self.rule, out, work)
        if status != OK or self.infimum < 0:
            return status
        # The bandwidth of the least-squares date serves all the others.
        fixed.pilot, fixed.lags = -1, <Py_ssize_t> out[3]
        if self.refits:
            for j in range(self.dates):
                status = self.test_at(y, j, &scale, &fixed, out, work)
                if status != OK:
                    return status
                path[j] = out[self.infimum]
                if interrupted(&spent, 5 * n):
                    return RAISED
        elif not self.scan_squares(y, splits, fixed.lags + 1, path, work):
            return RAISED
        return self.test_at(y, self.lowest(path), &scale, &fixed, out, work)

    def path(self, values):
        """The criterion at each date; a sum of squares is relative to that without a break."""
        cdef double out[5]
        work = np.empty(self.nwork)
        status = self.run(address(values, self.nobs), out, address(work, self.nwork))
        reraise(status)
        if status != OK:
            raise ValueError("the statistic is undefined for these values")
        return work[:self.dates].copy()
