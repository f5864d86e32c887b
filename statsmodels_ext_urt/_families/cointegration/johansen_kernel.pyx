"""Johansen's statistics from the triangular factor of an error-correction model, and its draws."""

from libc.math cimport INFINITY, NAN, fabs, log, log1p, sqrt
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memset

from ..._numerics.draws.normal cimport bitgen_t
from ..._numerics.draws.sampler cimport Sampler
from ..._numerics.fitting.factor cimport absorb_rows, small_pivot
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.interrupt cimport interrupted
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK, OWN_FAILURE, RAISED
from ..._numerics.vector cimport add_scaled, cholesky, dot, lagged_dots, padded, subtract


cdef enum:
    BLOCK = 96

# The columns of a factor: the free terms, the restricted term and the levels, the lagged changes,
# and last the changes. `levels` and `lagged` say where the middle two groups start.
ctypedef struct Layout:
    Py_ssize_t lags
    Py_ssize_t levels
    Py_ssize_t lagged
    Py_ssize_t size
    Py_ssize_t ld


cdef void orthogonalise(double* a, Py_ssize_t count, Py_ssize_t n) noexcept nogil:
    """Rotate `count` rows of n values until they are orthogonal: Hestenes' way to an SVD."""
    cdef Py_ssize_t i, j, k
    cdef double one, two, both, zeta, t, c, kept
    cdef bint moved = True
    cdef int sweeps = 0
    while moved and sweeps < 60:
        moved, sweeps = False, sweeps + 1
        for i in range(count):
            for j in range(i):
                one = two = both = 0
                for k in range(n):
                    one += a[i * n + k] * a[i * n + k]
                    two += a[j * n + k] * a[j * n + k]
                    both += a[i * n + k] * a[j * n + k]
                if both * both <= 1e-26 * one * two:
                    continue
                moved, zeta = True, (two - one) / (2 * both)
                t = (1 if zeta > 0 else -1) / (fabs(zeta) + sqrt(1 + zeta * zeta))
                c = 1 / sqrt(1 + t * t)
                for k in range(n):
                    kept = a[i * n + k]
                    a[i * n + k] = c * (kept - t * a[j * n + k])
                    a[j * n + k] = c * (t * kept + a[j * n + k])


cdef class JohansenKernel(Kernel):
    """Outputs: trace and maxeig at `rank`; lags, searched, criterion; each eigenvalue; and each
    eigenvector, with the restricted term first.

    `terms` has a row for each deterministic term, the `restricted` one last. The series first lose
    a polynomial of `removed` terms. A `penalty` of 0 fixes the lags at `maxlag`.
    """

    cdef Py_ssize_t nterms, restricted, rank, maxlag, minlag, widest
    cdef int removed
    cdef double penalty
    cdef const double* terms

    def __init__(self, terms, Py_ssize_t nseries, bint restricted, int removed, Py_ssize_t rank,
                 Py_ssize_t minlag, Py_ssize_t maxlag, double penalty):
        self.nterms, self.nobs = terms.shape
        cdef Py_ssize_t m = nseries, size = self.nterms + m * (maxlag + 2)
        self.nseries, self.restricted, self.removed, self.rank = m, restricted, removed, rank
        self.minlag, self.maxlag, self.penalty, self.widest = minlag, maxlag, penalty, size
        self.terms = self.keep(terms)
        self.nout = 5 + m * (1 + m + restricted)
        self.nwork = m * (2 * self.nobs + m) + size * (padded(size) + max(BLOCK, 2 * m + 8))
        self.cost = 1500 + 0.25 * self.nobs * m * size + size * size * (3 + 0.04 * size)

    cdef int standardise(self, const double* x, double* fault, double* y) noexcept nogil:
        """Orthonormal levels, their changes, and the triangle that takes the series to them."""
        cdef Py_ssize_t i, j, n = self.nobs, m = self.nseries
        cdef double* mixing = y + 2 * m * n
        cdef double* row
        cdef double before, after, weight
        cdef Scale scale
        cdef int status
        memset(mixing, 0, m * m * sizeof(double))
        for j in range(m):
            row, fault[0] = y + j * n, j
            status = detrend(x + j * n, n, self.removed, row, &scale)
            if status != OK:
                return status
            before, mixing[j * m + j] = dot(row, row, n), scale.factor
            for i in range(j):
                weight = dot(y + i * n, row, n)
                add_scaled(-weight, y + i * n, row, n)
                add_scaled(-weight, mixing + i * m, mixing + j * m, m)
            after = dot(row, row, n)
            if after <= max(1e-20 * before, 16 * n * scale.noise * scale.noise):
                return OWN_FAILURE
            weight = 1 / sqrt(after)
            for i in range(n):
                row[i] *= weight
            for i in range(m):
                mixing[j * m + i] *= weight
            subtract(row + 1, row, y + (m + j) * n, n - 1)
        return OK

    cdef inline const double* fixed(self, const double* y, Py_ssize_t f) noexcept nogil:
        """A term at the date of each change, or else a level at the date before."""
        if f < self.nterms:
            return self.terms + f * self.nobs + 1
        return y + (f - self.nterms) * self.nobs

    cdef inline Py_ssize_t fixed_place(self, const Layout* at, Py_ssize_t f) noexcept nogil:
        cdef Py_ssize_t free = self.nterms - self.restricted
        return f if f < free else at.levels + f - free

    cdef inline Py_ssize_t lag_place(self, const Layout* at, Py_ssize_t lag) noexcept nogil:
        return at.lagged + (lag - 1) * self.nseries if lag else at.size - self.nseries

    cdef void products(self, const double* y, const Layout* at, double* r,
                       double* c) noexcept nogil:
        """Those of each pair of columns; the lags of the changes by the shift recursion."""
        cdef Py_ssize_t a, b, f, g, i, j, p, q, m = self.nseries, k = at.lags
        cdef Py_ssize_t end = self.nobs - 1, rows = end - k, count = self.nterms + m
        cdef const double* one
        cdef const double* two
        cdef double value
        for f in range(count):
            one, p = self.fixed(y, f) + k, self.fixed_place(at, f)
            for g in range(f, count):
                r[p * at.ld + self.fixed_place(at, g)] = dot(one, self.fixed(y, g) + k, rows)
            for b in range(m):
                lagged_dots(one, y + (m + b) * self.nobs + k, rows, k, c)
                for j in range(k + 1):
                    q = self.lag_place(at, j) + b
                    r[min(p, q) * at.ld + max(p, q)] = c[j]
        for a in range(m):
            for b in range(m):
                one, two = y + (m + a) * self.nobs, y + (m + b) * self.nobs
                lagged_dots(one + k, two + k, rows, k, c)
                for j in range(a > b, k + 1):
                    p, q = at.size - m + a, self.lag_place(at, j) + b
                    r[min(p, q) * at.ld + max(p, q)] = value = c[j]
                    p = at.lagged + a
                    for i in range(1, k - j + 1):
                        value += one[k - i] * two[k - i - j] - one[end - i] * two[end - i - j]
                        r[p * (at.ld + 1) + j * m + b - a] = value
                        p += m

    cdef int factor(self, const double* y, const Layout* at, double* r) noexcept nogil:
        """By cross-products where they are accurate, and else by reflections."""
        cdef Py_ssize_t a, j, count, start = at.lags, m = self.nseries, n = self.nobs
        cdef double* block = r + at.size * at.ld
        cdef double spent = 0, squares
        memset(r, 0, at.size * at.ld * sizeof(double))
        self.products(y, at, r, block)
        for j in range(at.size):
            block[j] = small_pivot() * r[j * (at.ld + 1)]
        if cholesky(r, at.size, at.ld, block) == at.size:
            return OK
        memset(r, 0, at.size * at.ld * sizeof(double))
        while start < n - 1:
            count = min(<Py_ssize_t> BLOCK, n - 1 - start)
            for j in range(self.nterms + m):
                memcpy(block + self.fixed_place(at, j) * BLOCK, self.fixed(y, j) + start,
                       count * sizeof(double))
            for j in range(at.lags + 1):
                for a in range(m):
                    memcpy(block + (self.lag_place(at, j) + a) * BLOCK,
                           y + (m + a) * n + start - j, count * sizeof(double))
            absorb_rows(r, at.size, at.ld, block, count, BLOCK)
            start += count
            if interrupted(&spent, 0.5 * count * at.size * at.size):
                return RAISED
        for j in range(at.size):
            squares = 0
            for a in range(j + 1):
                squares += r[a * at.ld + j] * r[a * at.ld + j]
            if not r[j * (at.ld + 1)] ** 2 > max(1e-18 * squares, 1e-28):
                return EXACT_FIT
        return OK

    cdef Py_ssize_t best_order(self, const Layout* at, double* r, double* value) noexcept nogil:
        """Each lag that goes puts its rows of the factor back into the residuals' triangle."""
        cdef Py_ssize_t a, j, k, best = 0, m = self.nseries, last = at.size - m
        cdef double* corner = r + last * (at.ld + 1)
        cdef double* block = r + at.size * at.ld
        cdef double rows = self.nobs - 1 - at.lags, criterion
        value[0] = INFINITY
        for k in range(at.lags, self.minlag - 1, -1):
            criterion = self.penalty * k * m * m / rows - m * log(rows)
            for a in range(m):
                criterion += 2 * log(corner[a * (at.ld + 1)])
            if criterion <= value[0]:
                best, value[0] = k, criterion
            for a in range(m if k else 0):
                for j in range(m):
                    block[a * m + j] = r[(self.lag_place(at, k) + j) * at.ld + last + a]
            absorb_rows(corner, m if k else 0, at.ld, block, m, m)
        return best

    cdef void canonical(self, const double* mixing, const Layout* at, double* r,
                        double* out) noexcept nogil:
        """Put out the eigenvalues, largest first, and their vectors in the caller's units."""
        cdef Py_ssize_t a, i, j, m = self.nseries, ld = at.ld, wide = m + self.restricted
        cdef const double* levels = r + at.levels * (ld + 1)
        cdef const double* changes = r + (at.size - m) * (ld + 1)
        # A row for each change: what the levels explain of it, in units of what they do not.
        cdef double* ratio = r + at.size * ld
        cdef double* sizes = ratio + m * wide
        cdef double* v
        cdef double* vector
        for a in range(m):
            v = ratio + a * wide
            for i in range(wide):
                v[i] = levels[i * ld + wide + a]
                for j in range(a):
                    v[i] -= ratio[j * wide + i] * changes[j * ld + a]
                v[i] /= changes[a * (ld + 1)]
        orthogonalise(ratio, m, wide)
        for a in range(m):
            sizes[a] = dot(ratio + a * wide, ratio + a * wide, wide)
        for a in range(m):
            j = 0
            for i in range(m):
                j = i if sizes[i] > sizes[j] else j
            out[a], v, vector = sizes[j], ratio + j * wide, out + m + a * wide
            for i in range(wide - 1, -1, -1):
                v[i] *= sqrt((self.nobs - 1 - at.lags) / out[a])
                v[i] -= dot(levels + i * (ld + 1) + 1, v + i + 1, wide - i - 1)
                v[i] /= levels[i * (ld + 1)]
            sizes[j], vector[0] = -1, v[0]
            memset(vector + self.restricted, 0, m * sizeof(double))
            for i in range(m):
                add_scaled(v[self.restricted + i], mixing + i * m, vector + self.restricted, m)

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t a, m = self.nseries, lags = self.maxlag
        cdef Py_ssize_t free = self.nterms - self.restricted
        cdef double* mixing = y + 2 * m * self.nobs
        cdef double* r = mixing + m * m
        cdef Layout at = Layout(lags, free, self.nterms + m, self.widest, padded(self.widest))
        cdef int status = self.standardise(x, out, y)
        if status != OK:
            return status
        out[0], out[3], out[4] = 0, lags, NAN
        if self.penalty:
            status = self.factor(y, &at, r)
            if status != OK:
                return status
            lags = self.best_order(&at, r, out + 4)
            for a in range(m):
                out[4] -= 2 * log(mixing[a * (m + 1)])
        at.size = self.nterms + m * (lags + 2)
        at = Layout(lags, free + m * lags, free, at.size, padded(at.size))
        status = self.factor(y, &at, r)
        if status != OK:
            return status
        self.canonical(mixing, &at, r, out + 5)
        out[2] = lags
        for a in range(m - 1, -1, -1):
            if a >= self.rank:
                out[1] = (self.nobs - 1 - lags) * log1p(out[5 + a])
                out[0] += out[1]
            out[5 + a] /= 1 + out[5 + a]
        return OK


cdef class VarSampler(Sampler):
    """x[t] = mean[t] + sum of ar[j] x[t - 1 - j] + a random sign times shocks[t].

    Before date len(ar) it is `mean`. The arrays have a row for each date.
    """

    cdef Py_ssize_t order
    cdef const double* ar
    cdef const double* mean
    cdef const double* shocks

    def __init__(self, ar, mean, shocks):
        self.nobs, self.nseries = mean.shape
        self.order = len(ar)
        # A row for each equation, with the earliest lag first, as the dates lie in memory.
        self.ar = self.keep(ar[::-1].transpose(1, 0, 2))
        self.mean, self.shocks = self.keep(mean), self.keep(shocks)
        self.nwork = mean.size
        self.cost = mean.size * (3.0 + self.order * self.nseries)

    cdef void draw(self, bitgen_t* rng, double* x, double* path) noexcept nogil:
        cdef Py_ssize_t a, i, t, m = self.nseries, width = self.order * m
        cdef uint64_t bits = 0
        cdef double value, sign
        for t in range(self.nobs):
            if t % 64 == 0:
                bits = rng.next_uint64(rng.state)
            sign, bits = 1 - 2 * <int> (bits & 1), bits >> 1
            for a in range(m):
                value = self.mean[t * m + a] + sign * self.shocks[t * m + a]
                for i in range(width if t >= self.order else 0):
                    value += self.ar[a * width + i] * path[t * m - width + i]
                x[a * self.nobs + t] = path[t * m + a] = value
