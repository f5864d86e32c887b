from ..._numerics.fitting.searching cimport SearchingKernel


cdef class ADFKernel(SearchingKernel):
    cdef int nterms
