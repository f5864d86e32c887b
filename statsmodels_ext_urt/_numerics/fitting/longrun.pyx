"""The Bartlett long-run variance and its bandwidth."""

from libc.math cimport pow

from ..vector cimport dot, lagged_dots, subtract

cdef enum:
    CHUNK = 512


cdef Py_ssize_t plug_in_bandwidth(double ratio, double nobs, Py_ssize_t most) noexcept nogil:
    cdef double lags = 1.1447 * pow(ratio * ratio, 1.0 / 3) * pow(nobs, 1.0 / 3)
    # Written so that an infinite or undefined ratio gives the bound.
    return <Py_ssize_t> lags if lags < most else most


cdef Py_ssize_t choose_bandwidth(const double* e, Py_ssize_t n, const BandwidthRule* rule,
                                 double* work) noexcept nogil:
    cdef Py_ssize_t j, pilot = min(rule.pilot, n - 1)
    cdef double s0 = 0, s1 = 0, product
    if pilot < 0:
        return rule.lags
    lagged_dots(e + pilot, e + pilot, n - pilot, pilot, work)
    for j in range(pilot + 1):
        product = work[j] + dot(e + j, e, pilot - j)
        s0 += 2 * product if j else product
        s1 += 2 * j * product
    return plug_in_bandwidth(s1 / s0, n, rule.lags)


cdef void cumulate(const double* e, Py_ssize_t n, double* sums) noexcept nogil:
    cdef Py_ssize_t i = 0
    cdef double total = 0, first, pair
    # In pairs, to halve the chain of dependent additions.
    while i + 1 < n:
        first = e[i]
        pair = first + e[i + 1]
        sums[i] = total + first
        total += pair
        sums[i + 1] = total
        i += 2
    if i < n:
        sums[i] = total + e[i]


cdef double bartlett(const double* sums, Py_ssize_t n, Py_ssize_t lags) noexcept nogil:
    # The estimate is the mean square of the sums over every window of lags + 1 dates,
    # counting the windows that hang over either end.
    cdef Py_ssize_t i, count, width = lags + 1, start = width
    cdef double total = dot(sums, sums, width), rest
    cdef double windows[CHUNK]
    while start < n:
        count = min(<Py_ssize_t> CHUNK, n - start)
        subtract(sums + start, sums + start - width, windows, count)
        total += dot(windows, windows, count)
        start += count
    for i in range(n - width, n - 1):
        rest = sums[n - 1] - sums[i]
        total += rest * rest
    return total / (<double> n * width)
