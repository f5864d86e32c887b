from ..._numerics.fitting.autoregression cimport Fit
from ..._numerics.fitting.searching cimport Begun, SearchingKernel


cpdef enum Detrending:
    OLS = 0
    GLS = 1
    GLSU = 2


# Turn OLS residuals into GLS ones.
cdef void ols_to_gls(double* v, Py_ssize_t n, int nterms, int method, double cbar) noexcept nogil


cdef class SearchKernel(SearchingKernel):
    cdef int nterms

    cdef int to_search(self, double* v, Begun* begun) noexcept nogil
    cdef int fit(self, double* v, double noise, Py_ssize_t lags, Fit* fit,
                 double* fault) noexcept nogil
