# Converts from a dict with these keys. With pilot < 0 the bandwidth is `lags`; otherwise it is
# Newey and West's (1994), from `pilot` autocovariances, and at most `lags`.
ctypedef struct BandwidthRule:
    Py_ssize_t pilot
    Py_ssize_t lags


# work holds rule.pilot + 1 values.
cdef Py_ssize_t choose_bandwidth(const double* e, Py_ssize_t n, const BandwidthRule* rule,
                                 double* work) noexcept nogil

# The last step of that rule: ratio is s1 / s0.
cdef Py_ssize_t plug_in_bandwidth(double ratio, double nobs, Py_ssize_t most) noexcept nogil

# sums[t] = e[0] + ... + e[t]. sums may be e.
cdef void cumulate(const double* e, Py_ssize_t n, double* sums) noexcept nogil

# The Bartlett long-run variance, with divisor n, of the series whose running sums are given.
# O(n) for any lags < n.
cdef double bartlett(const double* sums, Py_ssize_t n, Py_ssize_t lags) noexcept nogil
