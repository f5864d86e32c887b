"""Least-squares fits of a trend with one break, at one date or at all of them."""

from libc.math cimport fabs
from libc.string cimport memset

from ..._numerics.fitting.factor cimport absorb_rows
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.status cimport OK
from ..._numerics.vector cimport remove_polynomial

# The limit on the direct fits of one scan: about a minute.
cdef double ALLOWANCE = 2e11
# Below these shares of what they were subtracted from, a pivot and a sum of squares are refitted.
cdef double SMALL_PIVOT = 1e-6
cdef double SMALL_SSR = 1e-4


cdef Py_ssize_t only_bend(const double* x, Py_ssize_t n, const Scale* scale) noexcept nogil:
    """The last position on the first line, if x is two lines up to rounding; else -1."""
    cdef Py_ssize_t i, first = 0
    cdef double f = scale.factor
    for i in range(2, n):
        if fabs((x[i] * f - x[i - 1] * f) - (x[i - 1] * f - x[i - 2] * f)) > 16 * scale.noise:
            if first == 0:
                first = i
            elif i > first + 1:
                return -1
    return first - 1


cdef int condition(const double* x, Py_ssize_t n, int shift, double* y, Scale* scale,
                   Broken* series, double* fault) noexcept nogil:
    cdef int status = detrend(x, n, 2, y, scale)
    if status != OK:
        return status
    cdef Py_ssize_t bend = only_bend(x, n, scale)
    if bend >= 0:
        fault[0] = bend
        return BROKEN_LINE
    series[0] = Broken(y, n, shift, scale.noise, ALLOWANCE)
    return OK


cdef bint afford(Broken* series, Py_ssize_t fits, Py_ssize_t columns) noexcept nogil:
    series.allowance -= <double> fits * series.nobs * columns * columns
    return series.allowance >= 0


cdef void put_line(double* column, Py_ssize_t start, int count, Py_ssize_t origin, double first,
                   double later, double growth) noexcept nogil:
    """Rows from `start` of: zeros, `first` at `origin`, then later + growth * the distance."""
    cdef int i, zeros = <int> min(max(origin - start, 0), <Py_ssize_t> count)
    cdef double offset = later + growth * (start - origin)
    for i in range(zeros):
        column[i] = 0
    for i in range(zeros, count):
        column[i] = offset + growth * i
    if start <= origin < start + count:
        column[origin - start] = first


cdef void fit_trend(const Broken* series, double root, Py_ssize_t date, double* fit,
                    double* work) noexcept nogil:
    cdef Py_ssize_t i, j, count, origin, start = 0, size = 0
    cdef const double* y = series.y
    cdef double* r = work
    cdef double* block = work + 25
    cdef double* column
    cdef double gap = 1 - root, total
    cdef int terms[4]
    for j in range(4):
        fit[j] = 0
        if j < STEP or series.shift & (LEVEL if j == STEP else SLOPE):
            terms[size] = <int> j
            size += 1
    memset(r, 0, 25 * sizeof(double))
    while start < series.nobs:
        count = min(<Py_ssize_t> BLOCK_ROWS, series.nobs - start)
        for j in range(size):
            origin = date if terms[j] >= STEP else 0
            if terms[j] == INTERCEPT or terms[j] == STEP:
                put_line(block + j * BLOCK_ROWS, start, <int> count, origin, 1, gap, 0)
            else:
                put_line(block + j * BLOCK_ROWS, start, <int> count, origin, 1, 1, gap)
        column = block + size * BLOCK_ROWS
        column[0] = y[0]
        for i in range(start == 0, count):
            column[i] = y[start + i] - root * y[start + i - 1]
        absorb_rows(r, size + 1, 5, block, count, BLOCK_ROWS)
        start += count
    for j in range(size - 1, -1, -1):
        total = r[5 * j + size]
        for i in range(j + 1, size):
            total -= r[5 * j + i] * fit[terms[i]]
        fit[terms[j]] = total / r[6 * j]
    fit[SSR] = r[6 * size] * r[6 * size]
    fit[GAIN] = r[6 * size - 5] * r[6 * size - 5]


# Sums over the first terms of g and f, the quasi-differences of a constant and of time.
cdef struct Sums:
    double g
    double f
    double gg
    double gf
    double ff


cdef inline Sums sums_of(double count, double root) noexcept nogil:
    cdef double gap = 1 - root, triangle = 0.5 * count * (count + 1)
    cdef Sums s
    s.g = 1 + gap * (count - 1)
    s.f = root * count + gap * triangle
    s.gg = 1 + gap * gap * (count - 1)
    s.gf = 1 + gap * (s.f - 1)
    s.ff = root * (s.f + gap * triangle) + gap * gap * triangle * (2 * count + 1) * (1.0 / 3)
    return s


cdef int fit_trends(Broken* series, double root, Py_ssize_t first, Py_ssize_t count, double* fits,
                    Py_ssize_t stride, double* work) noexcept nogil:
    cdef const double* y = series.y
    cdef Py_ssize_t t, j, n = series.nobs
    cdef bint has_step = series.shift & LEVEL, has_ramp = series.shift & SLOPE
    cdef double gap = 1 - root, q = 0, once = 0, twice = 0, total = 0
    cdef double fit[FIT_SIZE]
    # The products of the data with a step and a ramp come from summing them once and twice from
    # the end. They wait in the table; those at date 0 are the constant's and the trend's.
    for t in range(n - 1, -1, -1):
        # Measured from the first value, whose square would otherwise swamp the total.
        q = y[t] - root * y[t - 1] - gap * y[0] if t else 0
        once += q
        twice += once
        total += q * q
        if first <= t < first + count:
            fits[STEP * stride + t - first] = root * q + gap * once
            fits[RAMP * stride + t - first] = root * once + gap * twice
    # Gaussian elimination of the constant (0), time (1), step (2) and ramp (3): u, w and z are the
    # columns of the step, the ramp and the data, p the pivots and v their reciprocals.
    cdef Sums s = sums_of(n, root)
    cdef double v0 = 1 / s.gg, m = s.gf * v0, v1 = 1 / (s.ff - m * s.gf)
    cdef double z0 = root * q + gap * once, z1 = root * once + gap * twice - m * z0
    cdef double unbroken = total - z0 * z0 * v0 - z1 * z1 * v1
    cdef double u0, u1, w0, w1, w2, z2, z3, p2, p3, v2, v3
    for t in range(count):
        s = sums_of(n - first - t, root)
        u0 = gap * s.g
        u1 = s.gf + (first + t - m) * u0
        w0 = gap * s.f
        w1 = s.ff + (first + t - m) * w0
        p2 = s.gg - u0 * u0 * v0 - u1 * u1 * v1
        v2 = 1 / p2 if has_step else 0
        w2 = s.gf - u0 * w0 * v0 - u1 * w1 * v1
        p3 = s.ff - w0 * w0 * v0 - w1 * w1 * v1 - w2 * w2 * v2
        v3 = 1 / p3 if has_ramp else 0
        z2 = fits[STEP * stride + t] - u0 * z0 * v0 - u1 * z1 * v1
        z3 = fits[RAMP * stride + t] - w0 * z0 * v0 - w1 * z1 * v1 - w2 * z2 * v2
        fit[RAMP] = z3 * v3
        fit[STEP] = (z2 - w2 * fit[RAMP]) * v2
        fit[DRIFT] = (z1 - u1 * fit[STEP] - w1 * fit[RAMP]) * v1
        fit[INTERCEPT] = y[0] + (z0 - u0 * fit[STEP] - w0 * fit[RAMP]) * v0 - m * fit[DRIFT]
        fit[SSR] = unbroken - z2 * z2 * v2 - z3 * z3 * v3
        fit[GAIN] = z3 * z3 * v3 if has_ramp else z2 * z2 * v2
        if (not fit[SSR] > SMALL_SSR * total or (has_step and not p2 > SMALL_PIVOT * s.gg)
                or (has_ramp and not p3 > SMALL_PIVOT * s.ff)):
            if not afford(series, 1, 7):
                return TOO_SMOOTH
            fit_trend(series, root, first + t, fit, work)
        for j in range(FIT_SIZE):
            fits[j * stride + t] = fit[j]
    return OK


cdef void remove_trend(const Broken* series, Py_ssize_t date, const double* fit,
                       double* out) noexcept nogil:
    cdef double line[3]
    line[0], line[1], line[2] = fit[INTERCEPT], fit[DRIFT], 0
    remove_polynomial(series.y, date, 1, 1, line, out)
    line[0], line[1] = fit[INTERCEPT] + fit[DRIFT] * date + fit[STEP], fit[DRIFT] + fit[RAMP]
    remove_polynomial(series.y + date, series.nobs - date, 1, 1, line, out + date)
