from ..._numerics.fitting.longrun cimport BandwidthRule


# Write KPSS, V/S, KS and the bandwidth for the residuals e, which sum to zero.
# Overwrites e by its running sums. work holds rule.pilot + 1 values.
cdef void partial_sum_statistics(double* e, Py_ssize_t n, const BandwidthRule* rule, double* out,
                                 double* work) noexcept nogil
