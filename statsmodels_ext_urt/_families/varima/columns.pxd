from libc.stdint cimport int64_t


# What is removed besides a mean for each season.
cpdef enum Slopes:
    NO_SLOPE = 0
    COMMON_SLOPE = 1
    SEASONAL_SLOPES = 2

ctypedef struct Terms:
    Py_ssize_t nobs
    Py_ssize_t nseries
    Py_ssize_t period
    int slopes


cdef Py_ssize_t columns_work(const Terms* terms) noexcept nogil

# Put into q orthonormal rows that span the residuals of the rows of x. The residuals are
# lower times q, and the triangle `lower` is left at the start of work. Returns EXACT_TREND or
# SINGULAR (collinear with those before it) with the column in fault[0].
cdef int orthonormalise(const Terms* terms, const double* x, double* q, double* fault,
                        double* work) noexcept nogil
cdef void* integer(int64_t* slot, Py_ssize_t value) noexcept nogil


cdef extern from * nogil:
    # C passes this on as a pointer to LAPACK's integer, whatever its width.
    int* lapack "(void*)"(void* integers)
