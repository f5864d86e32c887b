ctypedef struct Scale:
    # A power of two that brings the data to at most 1 in size.
    double factor
    # The rounding error of one value, after that scaling.
    double noise


# Find the scale of x. Returns NOT_FINITE or CONSTANT where there is none.
cdef int measure(const double* x, Py_ssize_t n, Scale* scale) noexcept nogil

# Whether x is a line (degree 1) or a parabola (degree 2), up to rounding.
cdef bint is_polynomial(const double* x, Py_ssize_t n, int degree,
                        const Scale* scale) noexcept nogil

# Put into y the scaled OLS residuals of x on the first nterms of 1, t and t**2.
# Returns NOT_FINITE, CONSTANT or EXACT_TREND where nothing is left to test.
cdef int detrend(const double* x, Py_ssize_t n, int nterms, double* y,
                 Scale* scale) noexcept nogil
