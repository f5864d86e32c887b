"""Orthonormal residuals of several series. Statistics built on them ignore any mixing."""

from libc.math cimport sqrt
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memset

import numpy as np
from scipy.linalg import cython_lapack

from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport address
from ..._numerics.status cimport EXACT_TREND, OK, SINGULAR
from ..._numerics.vector cimport add_scaled, dot


cdef bint WIDE_INTEGERS = "(int *" not in repr(cython_lapack.__pyx_capi__["dgetrf"])


cdef void* integer(int64_t* slot, Py_ssize_t value) noexcept nogil:
    """An argument for LAPACK, whose integers have 64 bits in some builds of SciPy."""
    slot[0] = value if WIDE_INTEGERS else 0
    if not WIDE_INTEGERS:
        (<int32_t*> slot)[0] = <int32_t> value
    return slot


cdef Py_ssize_t columns_work(const Terms* terms) noexcept nogil:
    return terms.nseries * (terms.nseries + 1) + terms.period


cdef void remove_seasons(const Terms* terms, double* y, double* moments) noexcept nogil:
    cdef Py_ssize_t i, j, years, s = terms.period
    cdef double mean, middle, spread, slope, all_moments = 0, all_spread = 0
    for j in range(s):
        years = (terms.nobs - j + s - 1) // s
        middle, mean, moments[j] = 0.5 * (years - 1), 0, 0
        for i in range(years):
            mean += y[i * s + j]
        mean /= years
        for i in range(years):
            y[i * s + j] -= mean
            moments[j] += (i - middle) * y[i * s + j]
        spread = years * (<double> years * years - 1) / 12
        all_moments += moments[j]
        all_spread += spread
        moments[j] /= spread
    for j in range(0 if terms.slopes == NO_SLOPE else s):
        years = (terms.nobs - j + s - 1) // s
        slope = all_moments / all_spread if terms.slopes == COMMON_SLOPE else moments[j]
        for i in range(years):
            y[i * s + j] -= slope * (i - 0.5 * (years - 1))


cdef int orthonormalise(const Terms* terms, const double* x, double* q, double* fault,
                        double* work) noexcept nogil:
    cdef Py_ssize_t i, j, t, n = terms.nobs, m = terms.nseries
    cdef double* lower = work
    # The rounding error in each finished row, as a share of its norm.
    cdef double* blur = lower + m * m
    cdef double* y
    cdef double squares, before, error, weight
    cdef Scale scale
    cdef int status
    memset(lower, 0, m * m * sizeof(double))
    for j in range(m):
        y, fault[0] = q + j * n, j
        status = detrend(x + j * n, n, 1 if terms.slopes == NO_SLOPE else 2, y, &scale)
        if status != OK:
            return status
        error = scale.noise * sqrt(n)
        if terms.period > 1:
            remove_seasons(terms, y, blur + m)
            # A second pass takes out the rounding error of long sums.
            remove_seasons(terms, y, blur + m)
        squares = dot(y, y, n)
        if terms.period > 1 and squares <= 16 * error * error:
            return EXACT_TREND
        before = 1e300
        # Gram-Schmidt is repeated only after heavy cancellation.
        while j and squares < 1e-4 * before:
            for i in range(j):
                weight = dot(q + i * n, y, n)
                add_scaled(-weight, q + i * n, y, n)
                lower[j * m + i] += weight / scale.factor
                error += abs(weight) * blur[i]
            before, squares = squares, dot(y, y, n)
            if squares <= 16 * error * error:
                return SINGULAR
        weight = 1 / sqrt(squares)
        for t in range(n):
            y[t] *= weight
        blur[j] = error * weight
        lower[j * m + j] = sqrt(squares) / scale.factor
    return OK


def orthonormal_residuals(values, Py_ssize_t period, int slopes):
    """The status, the column at fault, and `lower` and `q` whose product is the residuals."""
    values = np.ascontiguousarray(values, dtype=float)
    cdef Terms terms = Terms(values.shape[1], values.shape[0], period, slopes)
    cdef Py_ssize_t m = terms.nseries, size = m * terms.nobs, room = columns_work(&terms)
    cdef double fault = 0
    q, work = np.empty_like(values), np.empty(room)
    cdef int status = orthonormalise(
        &terms, address(values, size), address(q, size), &fault, address(work, room)
    )
    return status, int(fault), work[:m * m].reshape(m, m), q
