from ..kernel cimport Kernel
from .autoregression cimport Choice, LagRule
from .factor cimport Regression
from .trend cimport Scale


# What `begin` leaves for the lag search and for `finish`.
ctypedef struct Begun:
    Regression model
    Scale scale


cdef class SearchingKernel(Kernel):
    cdef LagRule rule

    # Set nobs, the rule, the cost, and scratch space for a series, its changes and a fit.
    cdef void set_up(self, Py_ssize_t nobs, LagRule rule) noexcept
    # The work before the search and after it. They share `out` and `work`.
    cdef int begin(self, const double* x, Begun* begun, double* out, double* work) noexcept nogil
    cdef int finish(self, const double* x, Begun* begun, const Choice* choice, double* out,
                    double* work) noexcept nogil
