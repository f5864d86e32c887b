"""Block-banded covariance matrices.

The gradient of a likelihood needs the inverse within the band, which LAPACK does not offer. It is
taken in place from this factor, which also skips the zeros beyond each block's reach.
"""

from libc.math cimport NAN, log

from ...._numerics.vector cimport add_scaled, dot

cdef enum:
    # From this length the vector loops repay their call.
    LONG = 12


cdef inline double inner(const double* a, const double* b, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    cdef double total = 0
    if n >= LONG:
        return dot(a, b, n)
    for i in range(n):
        total += a[i] * b[i]
    return total


cdef inline void reduce_by(double factor, const double* x, double* y, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    if n >= LONG:
        add_scaled(-factor, x, y, n)
        return
    # Spelt out, since a compiler's vectorised loop is slower on so few values.
    i = 0
    while i < n:
        y[i] -= factor * x[i]
        if i + 1 == n:
            return
        y[i + 1] -= factor * x[i + 1]
        i += 2


cdef double factor_band(const Band* band) noexcept nogil:
    cdef Py_ssize_t i, d, length
    cdef double* column
    cdef double inverse, ratio, product = 1, total = 0
    for i in range(band.size):
        column, length = band.data + i * band.width, column_length(band, i)
        if not 1e-100 < column[0] < 1e100:
            return NAN
        product *= column[0]
        if not 1e-100 < product < 1e100:
            total, product = total + log(product), 1
        inverse = 1 / column[0]
        column[0] = inverse
        for d in range(1, length):
            ratio = column[d] * inverse
            reduce_by(ratio, column + d, column + d * band.width, length - d)
            column[d] = ratio
    return total + log(product)


cdef void solve_lower(const Band* band, double* x) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(band.size):
        reduce_by(x[i], band.data + i * band.width + 1, x + i + 1, column_length(band, i) - 1)


cdef void solve_upper(const Band* band, double* x) noexcept nogil:
    cdef Py_ssize_t i
    cdef const double* column
    for i in range(band.size - 1, -1, -1):
        column = band.data + i * band.width
        x[i] = x[i] * column[0] - inner(column + 1, x + i + 1, column_length(band, i) - 1)


cdef double band_quadratic(const Band* band, const double* x) noexcept nogil:
    cdef Py_ssize_t i
    cdef const double* column
    cdef double term, total = 0
    for i in range(band.size):
        column = band.data + i * band.width
        term = x[i] + inner(column + 1, x + i + 1, column_length(band, i) - 1)
        total += term * term / column[0]
    return total


cdef void invert_band(const Band* band, double* work) noexcept nogil:
    cdef Py_ssize_t i, d, length
    cdef double* column
    cdef const double* later
    for i in range(band.size - 1, -1, -1):
        column, length = band.data + i * band.width, column_length(band, i)
        for d in range(length - 1, 0, -1):
            later = column + d * band.width
            work[d] = column[d]
            column[d] = -inner(later, work + d, length - d)
            reduce_by(work[d], later + 1, column + d + 1, length - d - 1)
        column[0] -= inner(work + 1, column + 1, length - 1)
