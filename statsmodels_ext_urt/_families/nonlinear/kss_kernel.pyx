"""The t ratio of the cubed level."""

from ..._numerics.fitting.autoregression cimport (
    Choice, Fit, LagRule, differenced, fit_lag, put_choice
)
from ..._numerics.fitting.searching cimport Begun, SearchingKernel
from ..._numerics.fitting.trend cimport detrend
from ..._numerics.status cimport OK
from ..._numerics.vector cimport extent


cdef class KSSKernel(SearchingKernel):
    """Outputs: t, lags, searched, criterion."""

    cdef int nterms

    def __init__(self, Py_ssize_t nobs, int nterms, LagRule rule):
        self.set_up(nobs, rule)
        self.nterms, self.nout = nterms, 4

    cdef int begin(self, const double* x, Begun* begun, double* out, double* work) noexcept nogil:
        cdef int status = detrend(x, self.nobs, self.nterms, work, &begun.scale)
        if status == OK:
            begun.model = differenced(work, self.nobs, work + self.nobs, 0, begun.scale.noise)
        return status

    cdef int finish(self, const double* x, Begun* begun, const Choice* choice, double* out,
                    double* work) noexcept nogil:
        cdef Py_ssize_t i
        cdef double low, high
        cdef Fit fit
        # The cubes keep the size of the levels, against which rounding is judged.
        extent(work, self.nobs, &low, &high)
        high = 1 / max(high * high, low * low)
        for i in range(self.nobs):
            work[i] *= work[i] * work[i] * high
        begun.model.integrated = False
        cdef int status = fit_lag(&begun.model, choice.lags, &fit, out, work + 2 * self.nobs)
        if status == OK:
            out[0] = fit.tratio
            put_choice(choice, &self.rule, begun.scale.factor, out + 1)
        return status
