# A symmetric matrix of order `size`, made of square blocks of order `block`, none of them more
# than `reach` blocks from the diagonal. Entry (i + d, i) is at data[i * width + d], with
# width = block * (reach + 1).
ctypedef struct Band:
    double* data
    Py_ssize_t size
    Py_ssize_t block
    Py_ssize_t width


cdef inline Py_ssize_t column_length(const Band* band, Py_ssize_t i) noexcept nogil:
    return min(band.width - i % band.block, band.size - i)


# Overwrite the matrix by L D L', with 1 / D on the diagonal, and return its log-determinant;
# NaN unless it is positive definite. The other functions take that factor.
cdef double factor_band(const Band* band) noexcept nogil
# Overwrite x by the solution of L y = x.
cdef void solve_lower(const Band* band, double* x) noexcept nogil
# Overwrite x by the solution of D L' y = x.
cdef void solve_upper(const Band* band, double* x) noexcept nogil
# x' L D L' x.
cdef double band_quadratic(const Band* band, const double* x) noexcept nogil
# Overwrite the factor by the entries of the inverse that lie in the band (Takahashi's
# recursion). work holds `width` values.
cdef void invert_band(const Band* band, double* work) noexcept nogil
