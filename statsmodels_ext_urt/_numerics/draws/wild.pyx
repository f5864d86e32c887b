"""Samples for the wild bootstrap."""

from libc.stdint cimport uint64_t

from ..fitting.longrun cimport cumulate
from ..vector cimport add_scaled
from .normal cimport bitgen_t
from .sampler cimport Sampler


cdef class WildSampler(Sampler):
    """Give each residual a random sign, filter by `ar`, cumulate if asked, and add `mean`."""

    cdef double* residuals
    cdef double* ar
    cdef double* mean
    cdef Py_ssize_t order
    cdef bint integrate

    def __init__(self, residuals, ar, bint integrate, mean):
        self.nobs = len(residuals)
        self.order = len(ar)
        self.integrate = integrate
        self.residuals, self.ar, self.mean = self.keep(residuals), self.keep(ar), self.keep(mean)
        self.cost = self.nobs * (3.0 + 1.5 * self.order)

    cdef void draw(self, bitgen_t* rng, double* x, double* work) noexcept nogil:
        cdef Py_ssize_t i, j
        cdef uint64_t bits = 0
        cdef double value
        for i in range(self.nobs):
            if i % 64 == 0:
                bits = rng.next_uint64(rng.state)
            value = self.residuals[i] * (1 - 2 * <int> (bits & 1))
            bits >>= 1
            # The latest term last, since it is the one still being computed.
            for j in range(min(i, self.order), 0, -1):
                value += self.ar[j - 1] * x[i - j]
            x[i] = value
        if self.integrate:
            cumulate(x, self.nobs, x)
        add_scaled(1, self.mean, x, self.nobs)
