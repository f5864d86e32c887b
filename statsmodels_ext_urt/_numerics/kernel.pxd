from .status cimport RAISED


cdef enum:
    LANES = 4


cdef class Compiled:
    cdef readonly Py_ssize_t nobs
    cdef readonly Py_ssize_t nseries
    # Doubles of scratch space that one run needs.
    cdef readonly Py_ssize_t nwork
    # Rough nanoseconds a run. Budgets use it in place of a clock, so that results repeat.
    cdef readonly double cost
    cdef tuple arguments
    cdef list owned

    cdef double* reserve(self, Py_ssize_t count) except NULL
    cdef double* keep(self, object values) except NULL


cdef class Kernel(Compiled):
    cdef readonly Py_ssize_t nout
    # The scratch space of `run_lanes`; 0 if the kernel gains nothing from lanes.
    cdef readonly Py_ssize_t lane_work

    # x holds nseries runs of nobs values. Never changes self, so threads can share a kernel.
    cdef int run(self, const double* x, double* out, double* work) noexcept nogil
    # `run` for LANES samples in a row, with a bit for each that succeeded. The rest need `run`.
    cdef int run_lanes(self, const double* x, double* out, double* work) noexcept nogil
    # `run`, for data that may be missing or constant.
    cdef int screen_and_run(self, const double* x, double* out, double* work) noexcept nogil


cdef inline int reraise(int status) except -1 nogil:
    # Pass on the exception that a kernel left set.
    return -1 if status == RAISED else 0


cdef double* allocate(Py_ssize_t count) except NULL
cdef void release(double* memory) noexcept
# The memory of a C-contiguous float64 array of `count` values; valid while the array lives.
cdef double* address(object array, Py_ssize_t count) except NULL
