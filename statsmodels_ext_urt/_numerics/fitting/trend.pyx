"""Scale a series and remove its polynomial trend, losing as few digits as possible."""

from libc.float cimport DBL_EPSILON
from libc.math cimport INFINITY, fabs, frexp, ldexp

from ..status cimport CONSTANT, EXACT_TREND, NOT_FINITE, OK
from ..vector cimport dot, extent, moments, remove_polynomial


cdef int measure(const double* x, Py_ssize_t n, Scale* scale) noexcept nogil:
    cdef double low, high, size
    cdef int exponent
    if not extent(x, n, &low, &high):
        return NOT_FINITE
    size = max(fabs(low), fabs(high))
    if high - low <= 4 * DBL_EPSILON * size:
        return CONSTANT
    frexp(size, &exponent)
    scale.factor = ldexp(1.0, -max(exponent, -1020))
    scale.noise = DBL_EPSILON * (size * scale.factor)
    return OK


cdef bint is_polynomial(const double* x, Py_ssize_t n, int degree,
                        const Scale* scale) noexcept nogil:
    # Differences, unlike residuals, also expose a line built by repeated addition.
    cdef double low = INFINITY, high = -INFINITY, f = scale.factor, change
    cdef Py_ssize_t i
    for i in range(degree, n):
        change = x[i] * f - x[i - 1] * f
        if degree == 2:
            change -= x[i - 1] * f - x[i - 2] * f
        low = min(low, change)
        high = max(high, change)
        if high - low > 16 * degree * scale.noise:
            return False
    return True


cdef int detrend(const double* x, Py_ssize_t n, int nterms, double* y,
                 Scale* scale) noexcept nogil:
    cdef double c[3]
    cdef double sums[3]
    cdef double size = n, spread = (size * size - 1) / 12
    cdef int status = measure(x, n, scale)
    if status != OK:
        return status
    # First the line through the ends. A slope of 24 bits times a position is exact.
    c[0] = x[0] * scale.factor if nterms > 0 else 0
    c[1] = <float> ((x[n - 1] * scale.factor - c[0]) / (size - 1)) if nterms > 1 else 0
    c[2] = 0
    remove_polynomial(x, n, scale.factor, 0, c, y)
    if nterms == 0:
        return OK
    moments(y, n, sums)
    if nterms > 2:
        c[2] = (sums[2] - spread * sums[0]) / (size * spread * (size * size - 4) / 15)
    c[1] = sums[1] / (size * spread) if nterms > 1 else 0
    c[0] = sums[0] / size - c[2] * spread
    remove_polynomial(y, n, 1, -0.5 * (size - 1), c, y)
    if nterms > 1 and is_polynomial(x, n, nterms - 1, scale):
        return EXACT_TREND
    if nterms > 1 and dot(y, y, n) <= size * scale.noise * scale.noise:
        return EXACT_TREND
    return OK
