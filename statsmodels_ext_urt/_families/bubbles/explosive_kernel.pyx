"""The largest ADF t ratio over windows, with each window's sums updated from the one before."""

from libc.math cimport INFINITY, NAN, copysign, fabs, sqrt
from libc.string cimport memset

from ..._numerics.fitting.factor cimport rounding_floor
from ..._numerics.fitting.trend cimport Scale, detrend, is_polynomial
from ..._numerics.interrupt cimport interrupted
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK, RAISED
from ..._numerics.vector cimport subtract


cdef class ExplosiveKernel(Kernel):
    """Outputs: GSADF, SADF, lags, and the backward maximum at each regression row in `marks`."""

    cdef Py_ssize_t lags, window
    cdef const double* marks

    def __init__(self, Py_ssize_t nobs, Py_ssize_t lags, Py_ssize_t window, marks=()):
        cdef double count = nobs - lags - window
        self.nobs, self.lags, self.window, self.marks = nobs, lags, window, self.keep(marks)
        self.nout = 3 + len(marks)
        self.nwork = 7 * nobs + (lags + 3) * (lags + 5)
        self.cost = 300 + count * (count / 2 + window) * (4 * (lags + 3) ** 2 if lags else 4)

    cdef bint plain_scan(self, const double* y, double noise, double* best,
                         double* first) noexcept nogil:
        """All windows of one length at a time. Levels count from their window's first."""
        cdef Py_ssize_t i, k, n = self.nobs - 1
        cdef const double* d = y + n + 1
        cdef double* sx = best + n
        cdef double* sxx = sx + n
        cdef double* sxy = sxx + n
        cdef double* syy = sxy + n
        cdef double x, total, xx, xy, yy, left, share, floor, value, spent = 0
        memset(sx, 0, 4 * n * sizeof(double))
        for k in range(n):
            share, floor = 1.0 / (k + 1), rounding_floor(k + 1, noise)
            for i in range(n - k):
                x = y[i + k] - y[i]
                sx[i] += x
                sxx[i] += x * x
                sxy[i] += x * d[i + k]
                syy[i] += d[i + k] * d[i + k]
            for i in range(n - k - 1 if k + 1 >= self.window else -1, -1, -1):
                total = y[i + k + 1] - y[i]
                xx, xy = sxx[i] - sx[i] * sx[i] * share, sxy[i] - sx[i] * total * share
                yy = syy[i] - total * total * share
                left, value = xx * yy - xy * xy, xy * fabs(xy) * (k - 1)
                # The signed square of t, which is divided out only if it is a record.
                if value > best[i + k] * left or i == 0:
                    if xx > floor and left > xx * max(floor, 1e-13 * syy[i]):
                        best[i + k] = max(best[i + k], value / left)
                        first[0] = first[0] if i else max(first[0], value / left)
            if interrupted(&spent, 2.5 * (n - k)):
                return False
        return True

    cdef bint lagged_scan(self, const double* y, double noise, double* best,
                          double* first) noexcept nogil:
        """From each start, add rows to a factor by Gentleman's rotations without square roots."""
        cdef Py_ssize_t a, b, start, i, p = self.lags, n = self.nobs - 1 - p, size = p + 3
        cdef const double* d = y + self.nobs + p
        cdef double* row = best + n
        cdef double* pivots = row + size
        cdef double* r = pivots + size
        cdef double weight, grown, c, s, kept, least, value, spent = 0
        for start in range(n - self.window + 1):
            memset(pivots, 0, size * (size + 1) * sizeof(double))
            for i in range(start, n):
                row[0], row[p + 1], row[p + 2] = 1, y[p + i] - y[p + start], d[i]
                for a in range(1, p + 1):
                    row[a] = d[i - a]
                weight, least = 1, INFINITY
                for a in range(size):
                    grown = pivots[a] + weight * row[a] * row[a]
                    if grown > noise * noise:
                        c, s = pivots[a] / grown, weight * row[a] / grown
                        weight, pivots[a] = weight * c, grown
                        for b in range(a + 1, size):
                            kept = row[b]
                            row[b] -= row[a] * r[a * size + b]
                            r[a * size + b] = c * r[a * size + b] + s * kept
                    least = min(least, pivots[a])
                if i - start + 1 >= self.window and least > rounding_floor(i - start, 4 * noise):
                    value = r[(p + 1) * size + p + 2]
                    value *= fabs(value) * pivots[p + 1] * (i - start - p - 1) / pivots[p + 2]
                    best[i] = max(best[i], value)
                    first[0] = first[0] if start else max(first[0], value)
            if interrupted(&spent, 4.0 * n * size * size):
                return False
        return True

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t i, n = self.nobs - 1 - self.lags
        cdef double* best = y + 2 * self.nobs
        cdef Scale scale
        cdef int status = detrend(x, self.nobs, 1, y, &scale)
        if status != OK:
            return status
        if is_polynomial(x, self.nobs, 1, &scale):
            out[0] = 0
            return EXACT_FIT
        subtract(y + 1, y, y + self.nobs, self.nobs - 1)
        for i in range(n):
            best[i] = -INFINITY
        out[0] = out[1] = -INFINITY
        if not (self.lagged_scan(y, scale.noise, best, out + 1) if self.lags
                else self.plain_scan(y, scale.noise, best, out + 1)):
            return RAISED
        for i in range(n):
            out[0] = max(out[0], best[i])
        if out[0] == -INFINITY:
            out[0] = self.lags
            return EXACT_FIT
        for i in range(3, self.nout):
            out[i] = best[<Py_ssize_t> self.marks[i - 3]]
        for i in range(self.nout):
            out[i] = copysign(sqrt(fabs(out[i])), out[i]) if out[i] > -INFINITY else NAN
        out[2] = self.lags
        return OK
