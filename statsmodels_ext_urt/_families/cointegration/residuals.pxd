# The doubles that `cointegrating_residual` fills.
cdef inline Py_ssize_t residual_work(Py_ssize_t nobs, Py_ssize_t nseries) noexcept nogil:
    return nseries * (nobs + nseries + 2)


# Regress the first series on the others and the polynomial. `work` gets the others, scaled and made
# orthogonal, and then the residual; its last value is the residual's scale factor. Returns
# OWN_FAILURE for collinear regressors and EXACT_FIT for a residual of nothing, with the column in
# fault[0].
cdef int cointegrating_residual(const double* x, Py_ssize_t nobs, Py_ssize_t nseries, int nterms,
                                double* beta, double* fault, double* work) noexcept nogil
# Take from `column` its part along each of `count` orthogonal rows of `basis`; return its squares.
cdef double sweep_out(const double* basis, const double* squares, Py_ssize_t count, double* column,
                      Py_ssize_t n) noexcept nogil
# Zt, Za and the first-order root of the residual u. work holds n values.
cdef void z_statistics(const double* u, Py_ssize_t n, Py_ssize_t lags, double* out,
                       double* work) noexcept nogil
