from ...._numerics.kernel cimport Compiled


cdef class Objective(Compiled):
    cdef readonly Py_ssize_t ntotal

    # The value, infinite outside the domain, and else its gradient.
    cdef double evaluate(self, const double* params, double* gradient) noexcept nogil
