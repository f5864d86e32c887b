"""The augmented Dickey-Fuller t ratio."""

from libc.math cimport M_PI, log

from ..._numerics.fitting.autoregression cimport (
    AIC, BIC, MAIC, MBIC, Choice, Fit, LagRule, differenced, fit_lag, put_choice
)
from ..._numerics.fitting.searching cimport Begun, SearchingKernel
from ..._numerics.fitting.trend cimport detrend
from ..._numerics.status cimport OK


cdef class ADFKernel(SearchingKernel):
    """Outputs: t, lags, searched, criterion, and if asked for the coefficient of the level."""

    def __init__(self, Py_ssize_t nobs, int nterms, LagRule rule, bint with_slope=False):
        self.set_up(nobs, rule)
        self.nterms = nterms
        self.nout = 4 + with_slope

    cdef int begin(self, const double* x, Begun* begun, double* out, double* work) noexcept nogil:
        cdef Py_ssize_t n = self.nobs
        # The modified criteria are defined on detrended data, with no further terms.
        cdef int nterms = 0 if self.rule.criterion in (MAIC, MBIC) else self.nterms
        cdef int status = detrend(x, n, self.nterms, work, &begun.scale)
        if status == OK:
            begun.model = differenced(work, n, work + n, nterms, begun.scale.noise)
        return status

    cdef int finish(self, const double* x, Begun* begun, const Choice* choice, double* out,
                    double* work) noexcept nogil:
        cdef int criterion = self.rule.criterion
        cdef double rows = self.nobs - 1 - self.rule.maxlag, penalty
        cdef Fit fit
        begun.model.nterms = self.nterms
        cdef int status = fit_lag(&begun.model, choice.lags, &fit, out, work + 2 * self.nobs)
        if status != OK:
            return status
        out[0] = fit.tratio
        if self.nout > 4:
            out[4] = fit.slope
        put_choice(choice, &self.rule, begun.scale.factor, out + 1)
        if criterion == AIC or criterion == BIC:
            # statsmodels reports these on the scale of the log-likelihood.
            penalty = 2 if criterion == AIC else log(rows)
            out[3] = rows * (out[3] + log(2 * M_PI) + 1) + penalty * (self.nterms + 1)
        return OK
