"""Least squares on explicit columns, for regressions whose terms are more than a polynomial."""

from libc.math cimport fabs, sqrt
from libc.string cimport memset

from ..vector cimport add_scaled, cholesky, dot, padded
from .factor cimport absorb_rows, rounding_floor, small_pivot


cdef Terms prepare_terms(Py_ssize_t rows, Py_ssize_t period, int powers,
                         double* work) noexcept nogil:
    cdef Terms terms = Terms(rows, period, 0, work)
    cdef Py_ssize_t i
    cdef double* column
    cdef double time, weight
    while terms.powers < powers:
        column = work + period + terms.powers * rows
        for i in range(rows):
            time = i - 0.5 * rows
            column[i] = time * time if terms.powers else time
        remove_terms(&terms, column)
        weight = 1 / sqrt(dot(column, column, rows))
        for i in range(rows):
            column[i] *= weight
        terms.powers += 1
    return terms


cdef void remove_terms(const Terms* terms, double* column) noexcept nogil:
    cdef Py_ssize_t i, j, s = terms.period, n = terms.rows, cycles, rest
    cdef double* means = terms.work
    cdef const double* power
    cdef double total, share, longer
    if s:
        cycles, rest = n // s, n % s
        share, longer = 1.0 / cycles, 1.0 / (cycles + 1)
        memset(means, 0, s * sizeof(double))
        for i in range(cycles):
            for j in range(s):
                means[j] += column[i * s + j]
        for j in range(s):
            means[j] += column[cycles * s + j] if j < rest else 0
            means[j] *= longer if j < rest else share
        for i in range(cycles + 1):
            for j in range(s if i < cycles else rest):
                column[i * s + j] -= means[j]
    for i in range(terms.powers):
        power = terms.work + s + i * n
        total = dot(power, column, n)
        add_scaled(-total, power, column, n)


cdef Py_ssize_t triangulate(double* columns, Py_ssize_t size, Py_ssize_t rows, double noise,
                            double* r) noexcept nogil:
    cdef Py_ssize_t i, j, ld = padded(size)
    cdef double* floor = r + size * ld
    cdef double least = rounding_floor(rows, noise)
    memset(r, 0, size * ld * sizeof(double))
    for i in range(size):
        for j in range(i, size):
            r[i * ld + j] = dot(columns + i * rows, columns + j * rows, rows)
        floor[i] = max(least, small_pivot() * r[i * (ld + 1)])
    if cholesky(r, size, ld, floor) == size:
        return size
    memset(r, 0, size * ld * sizeof(double))
    absorb_rows(r, size, ld, columns, rows, rows)
    for i in range(size):
        if not r[i * (ld + 1)] ** 2 > max(least, 1e-20 * floor[i] / small_pivot()):
            return i
    return size


cdef void solve_last(const double* r, Py_ssize_t size, Py_ssize_t count,
                     double* out) noexcept nogil:
    cdef Py_ssize_t i, ld = padded(size)
    for i in range(count - 1, -1, -1):
        out[i] = r[i * ld + size - 1] - dot(r + i * (ld + 1) + 1, out + i + 1, count - i - 1)
        out[i] /= r[i * (ld + 1)]


cdef double last_tratio(const double* r, Py_ssize_t size, double spare) noexcept nogil:
    cdef const double* corner = r + (size - 2) * (padded(size) + 1)
    return corner[1] * corner[0] / fabs(corner[0] * corner[padded(size) + 1]) * sqrt(spare)
