from ..._numerics.fitting.autoregression cimport Choice, Fit, LagRule
from ..._numerics.kernel cimport Kernel


cpdef enum Detrending:
    OLS = 0
    GLS = 1
    GLSU = 2


# Turn OLS residuals into GLS ones.
cdef void ols_to_gls(double* v, Py_ssize_t n, int nterms, int method, double cbar) noexcept nogil


cdef class SearchKernel(Kernel):
    cdef int nterms
    cdef LagRule rule

    cdef int search(self, double* v, double noise, Choice* choice, double* fault) noexcept nogil
    cdef int fit(self, double* v, double noise, Py_ssize_t lags, Fit* fit,
                 double* fault) noexcept nogil
