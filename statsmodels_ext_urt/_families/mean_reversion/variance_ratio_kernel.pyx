"""Lo and MacKinlay's variance ratios, from overlapping differences."""

from libc.math cimport fabs, sqrt

from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport OK
from ..._numerics.vector cimport dot, subtract


cdef class VarianceRatioKernel(Kernel):
    """Outputs: the largest |z|; each horizon's z; and each one's ratio. The horizons increase."""

    cdef Py_ssize_t count, longest
    cdef const double* horizons
    cdef bint drift, debiased, robust

    def __init__(self, Py_ssize_t nobs, horizons, bint drift, bint debiased, bint robust):
        self.nobs, self.count, self.longest = nobs, len(horizons), max(horizons)
        self.horizons = self.keep(horizons)
        self.drift, self.debiased, self.robust = drift, debiased, robust
        self.nout, self.nwork = 1 + 2 * self.count, 2 * nobs + self.longest
        self.cost = 200 + nobs * (3.0 + self.count + 0.3 * self.longest * robust)

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t i, k, q, n = self.nobs - 1
        cdef double* d = y + n + 1
        cdef double* products = d + n
        cdef double slope, total, ratio, variance
        cdef Scale scale
        cdef int status = detrend(x, n + 1, 1 + self.drift, y, &scale)
        if status != OK:
            return status
        slope = self.drift * (y[n] - y[0]) / n
        for i in range(n + 1):
            y[i] -= slope * i
        subtract(y + 1, y, d, n)
        total = dot(d, d, n)
        for i in range(n):
            d[i] *= d[i] / total
        for k in range(1, self.longest if self.robust else 0):
            products[k] = n * dot(d, d + k, n - k)
        out[0] = 0
        for i in range(self.count):
            q = <Py_ssize_t> self.horizons[i]
            subtract(y + q, y, d, n + 1 - q)
            ratio = dot(d, d, n + 1 - q) / q / total
            if self.debiased:
                ratio *= (n - 1.0) * n / (n - q + 1) / (n - q)
            variance = 0 if self.robust else 2.0 * (2 * q - 1) * (q - 1) / (3 * q)
            for k in range(1, q if self.robust else 0):
                variance += 4.0 * (q - k) * (q - k) / q / q * products[k]
            out[1 + i], out[1 + self.count + i] = (ratio - 1) * sqrt(n / variance), ratio
            out[0] = max(out[0], fabs(out[1 + i]))
        return OK
