from .autoregression cimport LagRule
from .base cimport Kernel


cdef class ADFKernel(Kernel):
    cdef int nterms
    cdef LagRule rule
