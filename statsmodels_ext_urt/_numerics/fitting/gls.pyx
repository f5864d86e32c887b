"""The pieces that the tests on GLS-detrended data share."""

from libc.math cimport NAN, sqrt

from .autoregression cimport Fit


cdef double autoregressive_variance(const Fit* fit) noexcept nogil:
    cdef double gap = 1 - fit.lag_sum
    return fit.ssr / (fit.rows * gap * gap) if gap != 0 else NAN


cdef MStatistics m_statistics(const Fit* fit, double squares, double last,
                              Py_ssize_t nobs) noexcept nogil:
    cdef double steps = nobs - 1, area = squares / (steps * steps)
    cdef MStatistics m
    m.variance = autoregressive_variance(fit)
    m.mza = (last * last / steps - m.variance) / (2 * area)
    m.msb = sqrt(area / m.variance)
    m.mzt = m.mza * m.msb
    return m
