"""Random series for simulations."""

from libc.string cimport memset

from ..fitting.longrun cimport cumulate
from ..kernel cimport Compiled, address, allocate, release
from ..vector cimport add_scaled, dot
from .normal cimport bitgen_t, fill_normal, unwrap


cdef class Sampler(Compiled):
    """A source of samples of one shape."""

    cdef void draw(self, bitgen_t* rng, double* x, double* work) noexcept nogil:
        memset(x, 0, self.nobs * self.nseries * sizeof(double))

    def fill(self, bit_generator, out):
        """Put one sample into each row of the contiguous array `out`."""
        cdef Py_ssize_t i, count = len(out), size = self.nobs * self.nseries
        cdef bitgen_t* rng = unwrap(bit_generator)
        cdef double* x = address(out, count * size)
        cdef double* work = allocate(self.nwork)
        with nogil:
            for i in range(count):
                self.draw(rng, x + i * size, work)
        release(work)


cdef class ProcessSampler(Sampler):
    """Independent copies of mean + walk + v, where v is AR(1) with ARMA errors.

    `start` maps 1 + p + q normal draws to v[-1], the p earlier errors and the q earlier shocks,
    oldest first. `first` fixes v[0] unless it is NaN. The arrays `scale` (of the shocks), `walk`
    (the scale of an added random walk's steps) and `mean` may be None.
    """

    cdef double rho, first
    cdef Py_ssize_t p, q
    cdef double* ar
    cdef double* ma
    cdef double* start
    cdef double* scale
    cdef double* walk
    cdef double* mean

    def __init__(self, Py_ssize_t nobs, Py_ssize_t nseries, double rho, ar, ma, start,
                 double first, scale, walk, mean):
        self.nobs = nobs
        self.nseries = nseries
        self.rho = rho
        self.first = first
        self.p, self.q = len(ar), len(ma)
        self.ar, self.ma, self.start = self.keep(ar), self.keep(ma), self.keep(start)
        self.scale = NULL if scale is None else self.keep(scale)
        self.walk = NULL if walk is None else self.keep(walk)
        self.mean = NULL if mean is None else self.keep(mean)
        self.nwork = 2 * (1 + self.p + self.q)
        if self.p or self.q or walk is not None:
            self.nwork += 2 * nobs + self.p + self.q
        self.cost = nobs * nseries * (4.0 + 2 * self.p + self.q + 4 * (walk is not None))

    cdef void filter_errors(self, const double* state, double* x, double* work) noexcept nogil:
        cdef Py_ssize_t i, j, n = self.nobs
        cdef double* errors = work + self.p
        cdef double* shocks = errors + n + self.q
        for i in range(self.p):
            errors[i - self.p] = state[i]
        for i in range(self.q):
            shocks[i - self.q] = state[self.p + i]
        for i in range(n):
            shocks[i] = x[i]
        for j in range(self.q):
            add_scaled(self.ma[j], shocks - j - 1, x, n)
        for i in range(n if self.p else 0):
            for j in range(self.p):
                x[i] += self.ar[j] * errors[i - j - 1]
            errors[i] = x[i]

    cdef void draw_one(self, bitgen_t* rng, double* x, double* work) noexcept nogil:
        cdef Py_ssize_t i, n = self.nobs, size = 1 + self.p + self.q
        cdef double* state = work + size
        cdef double value
        # Drawn whether used or not, so that processes share their shocks under one seed.
        fill_normal(rng, work, size)
        for i in range(size):
            state[i] = dot(self.start + i * size, work, size)
        work += 2 * size
        fill_normal(rng, x, n)
        if self.scale != NULL:
            for i in range(n):
                x[i] *= self.scale[i]
        if size > 1:
            self.filter_errors(state + 1, x, work)
        x[0] = self.first if self.first == self.first else x[0] + self.rho * state[0]
        if self.rho == 1:
            cumulate(x, n, x)
        elif self.rho != 0:
            value = x[0]
            for i in range(1, n):
                value = self.rho * value + x[i]
                x[i] = value
        if self.walk != NULL:
            fill_normal(rng, work, n)
            value = 0
            for i in range(n):
                value += self.walk[i] * work[i]
                x[i] += value
        if self.mean != NULL:
            add_scaled(1, self.mean, x, n)

    cdef void draw(self, bitgen_t* rng, double* x, double* work) noexcept nogil:
        cdef Py_ssize_t column
        for column in range(self.nseries):
            self.draw_one(rng, x + column * self.nobs, work)
