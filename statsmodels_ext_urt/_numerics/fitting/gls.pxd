from .autoregression cimport Fit


ctypedef struct MStatistics:
    # The autoregressive long-run variance.
    double variance
    double mza
    double msb
    double mzt


# (ssr / rows) / (1 - lag_sum)**2; NaN if the lag coefficients sum to one.
cdef double autoregressive_variance(const Fit* fit) noexcept nogil

# The M statistics of a detrended series of nobs values, normalised by nobs - 1.
# squares sums the squares of all its values but the last, which is `last`.
cdef MStatistics m_statistics(const Fit* fit, double squares, double last,
                              Py_ssize_t nobs) noexcept nogil
