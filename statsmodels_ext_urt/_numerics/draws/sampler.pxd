from ..kernel cimport Compiled
from .normal cimport bitgen_t


cdef class Sampler(Compiled):
    # Fill x with nseries runs of nobs values. Never changes self.
    cdef void draw(self, bitgen_t* rng, double* x, double* work) noexcept nogil
