"""Samples for the wild bootstrap."""

from libc.stdint cimport uint64_t

from ..fitting.longrun cimport cumulate
from ..vector cimport add_scaled
from .normal cimport bitgen_t
from .sampler cimport Sampler


cdef class WildSampler(Sampler):
    """Give each date's residuals one random sign, filter by `ar`, cumulate if asked, add `mean`.

    For several series the arrays have a row each. `carry` weights the residual of the date before.
    """

    cdef double* residuals
    cdef double* ar
    cdef double* mean
    cdef double* carry
    cdef Py_ssize_t order
    cdef bint integrate

    def __init__(self, residuals, ar, bint integrate, mean, carry=None):
        self.nobs = self.nwork = residuals.shape[residuals.ndim - 1]
        self.nseries = residuals.size // self.nobs
        self.order = ar.size // self.nseries
        self.integrate = integrate
        self.residuals, self.ar, self.mean = self.keep(residuals), self.keep(ar), self.keep(mean)
        self.carry = NULL if carry is None else self.keep(carry)
        self.cost = residuals.size * (3.0 + 1.5 * self.order)

    cdef void draw(self, bitgen_t* rng, double* x, double* signs) noexcept nogil:
        cdef Py_ssize_t i, n = self.nobs
        cdef uint64_t bits = 0
        for i in range(n):
            if i % 64 == 0:
                bits = rng.next_uint64(rng.state)
            signs[i] = 1 - 2 * <int> (bits & 1)
            bits >>= 1
        for i in range(self.nseries):
            self.filter(i, signs, x + i * n)
        add_scaled(1, self.mean, x, n * self.nseries)

    cdef void filter(self, Py_ssize_t series, const double* signs, double* x) noexcept nogil:
        cdef Py_ssize_t i, j, n = self.nobs, first = series * n
        cdef const double* e = self.residuals + first
        cdef const double* ar = self.ar + series * self.order
        cdef double value
        for i in range(n):
            x[i] = e[i] * signs[i]
        for i in range(1, n if self.carry != NULL else 0):
            x[i] += self.carry[first + i] * e[i - 1] * signs[i - 1]
        value = x[0]
        for i in range(1, n if self.order else 0):
            # The latest term last and from a register, since it is the one still being computed.
            for j in range(min(i, self.order), 1, -1):
                x[i] += ar[j - 1] * x[i - j]
            value = x[i] + ar[0] * value
            x[i] = value
        if self.integrate:
            cumulate(x, n, x)
