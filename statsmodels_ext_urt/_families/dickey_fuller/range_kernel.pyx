"""The count of a series' new records."""

from libc.math cimport sqrt

from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport OK


cdef class RangeKernel(Kernel):
    """Output: the records, high and low, over the root of the length."""

    def __init__(self, Py_ssize_t nobs):
        self.nobs, self.nout, self.cost = nobs, 1, 50 + 1.5 * nobs

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t t, count = 0
        cdef double low = x[0], high = x[0]
        for t in range(1, self.nobs):
            count += (x[t] > high) + (x[t] < low)
            low, high = min(low, x[t]), max(high, x[t])
        out[0] = count / sqrt(self.nobs)
        return OK
