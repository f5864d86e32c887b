"""BFGS for a compiled objective.

A likelihood here takes tens of microseconds, and SciPy's optimisers take longer than that to make
a step. They also cannot back away from the infinite values outside a model.
"""

from libc.math cimport INFINITY, fabs, isfinite, sqrt
from libc.string cimport memcpy

import numpy as np

from ...._numerics.interrupt cimport interrupted
from ...._numerics.kernel cimport Compiled, address, reraise
from ...._numerics.status cimport OK, RAISED
from ...._numerics.vector cimport add_scaled, dot


cdef class Objective(Compiled):
    """A function of `ntotal` parameters of about unit scale."""

    cdef double evaluate(self, const double* params, double* gradient) noexcept nogil:
        return INFINITY


cdef void multiply(const double* matrix, const double* x, double* out, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = dot(matrix + i * n, x, n)


cdef double line_search(Objective f, const double* x, const double* direction, double value,
                        double slope, double* best, double* trial) noexcept nogil:
    """The value at a point that meets Wolfe's weak conditions, or at least is lower.

    `best` gets that point and its gradient.
    """
    cdef Py_ssize_t n = f.ntotal
    cdef double low = 0, high = INFINITY, lowest = value, found
    # A longer step would mostly leave the model.
    cdef double step = min(1, 0.5 / sqrt(dot(direction, direction, n)))
    for _ in range(30):
        memcpy(trial, x, n * sizeof(double))
        add_scaled(-step, direction, trial, n)
        found = f.evaluate(trial, trial + n)
        if found < lowest and found <= value - 1e-4 * step * slope:
            lowest, low = found, step
            memcpy(best, trial, 2 * n * sizeof(double))
            if dot(trial + n, direction, n) <= 0.9 * slope or isfinite(high):
                break
            step *= 3
        elif low > 0:
            break
        else:
            high = step
            step *= max(0.1, min(0.5, 0.5 * step * slope / (found - value + step * slope)))
    return lowest


cdef void update(double* inverse, const double* step, const double* change, double* work,
                 Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    cdef double curvature = dot(step, change, n), weight
    if curvature <= 1e-10 * sqrt(dot(step, step, n) * dot(change, change, n)):
        return
    multiply(inverse, change, work, n)
    weight = (1 + dot(change, work, n) / curvature) / curvature
    for i in range(n):
        add_scaled(weight * step[i] - work[i] / curvature, step, inverse + i * n, n)
        add_scaled(-step[i] / curvature, work, inverse + i * n, n)


cdef int descend(Objective f, const double* projector, double* x, double tolerance,
                 Py_ssize_t iterations, double* inverse, double* ending) noexcept nogil:
    """x has room for seven vectors. `ending` gets the value, largest slope and steps left."""
    cdef Py_ssize_t i, n = f.ntotal
    cdef double* gradient = x + n
    cdef double* best = x + 2 * n
    cdef double* trial = x + 4 * n
    cdef double* direction = x + 6 * n
    cdef double value = f.evaluate(x, gradient), found, slope, spent = 0
    cdef bint is_fresh = True
    memcpy(inverse, projector, n * n * sizeof(double))
    ending[0], ending[1], ending[2] = INFINITY, INFINITY, 0
    while isfinite(value):
        multiply(projector, gradient, direction, n)
        ending[0], ending[1] = value, 0
        for i in range(n):
            ending[1] = max(ending[1], fabs(direction[i]))
        iterations -= 1
        ending[2] = iterations
        if ending[1] <= tolerance or iterations < 0:
            break
        if interrupted(&spent, 2 * f.cost + 3 * n * n):
            return RAISED
        multiply(inverse, gradient, trial, n)
        multiply(projector, trial, direction, n)
        slope = dot(direction, gradient, n)
        found = line_search(f, x, direction, value, slope, best, trial) if slope > 0 else value
        if found >= value:
            if is_fresh:
                break
            memcpy(inverse, projector, n * n * sizeof(double))
            is_fresh = True
            continue
        for i in range(2 * n):
            trial[i] = best[i] - x[i]
        update(inverse, trial, trial + n, direction, n)
        memcpy(x, best, 2 * n * sizeof(double))
        value, is_fresh = found, False
    return OK


def minimise(Objective f, start, projector, double tolerance, Py_ssize_t iterations):
    """A local minimum within the span of `projector`, its value, largest slope and steps."""
    cdef Py_ssize_t n = f.ntotal
    vectors, matrix = np.zeros((7, n)), np.empty((n, n))
    vectors[0] = start
    cdef const double* span = address(projector, n * n)
    cdef double* x = address(vectors, 7 * n)
    cdef double* inverse = address(matrix, n * n)
    cdef double ending[3]
    with nogil:
        reraise(descend(f, span, x, tolerance, iterations, inverse, ending))
    return vectors[0].copy(), ending[0], ending[1], iterations - <Py_ssize_t> ending[2]
