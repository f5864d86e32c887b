from ..._numerics.fitting.autoregression cimport LagRule
from ..._numerics.kernel cimport Kernel


cdef class ADFKernel(Kernel):
    cdef int nterms
    cdef LagRule rule
