"""The least statistic of a cointegrating regression's residuals, over the dates of a break."""

from libc.math cimport INFINITY, NAN
from libc.string cimport memcpy, memset

import numpy as np

from ..._numerics.fitting.autoregression cimport LagRule
from ..._numerics.interrupt cimport interrupted
from ..._numerics.kernel cimport LANES, Kernel, address, reraise
from ..._numerics.status cimport EXACT_FIT, OK, RAISED
from ..._numerics.vector cimport dot
from ..dickey_fuller.adfuller_kernel cimport ADFKernel
from .residuals cimport cointegrating_residual, residual_work, sweep_out, z_statistics


cdef class GregoryHansenKernel(Kernel):
    """Outputs: the statistic, lags, searched, criterion, its date, and the least-squares date.

    `terms` are orthogonal rows, the constant first. The first `shifted` of them and then of the
    regressors break. `which` is 0 for Zt, 1 for Za and -1 for ADF. The dates start at `first`.
    """

    cdef Py_ssize_t nterms, shifted, first, dates, nlags
    cdef int which
    cdef const double* terms
    cdef ADFKernel adf

    def __init__(self, terms, Py_ssize_t nseries, Py_ssize_t shifted, Py_ssize_t first,
                 Py_ssize_t dates, int which, LagRule rule, Py_ssize_t nlags):
        self.nterms, self.nobs = terms.shape
        cdef Py_ssize_t n = self.nobs, columns = self.nterms + nseries + shifted
        self.nseries, self.shifted, self.first, self.dates = nseries, shifted, first, dates
        self.which, self.nlags, self.terms = which, nlags, self.keep(terms)
        self.adf = ADFKernel(n, 0, rule)
        self.nout = 6
        self.nwork = dates + residual_work(n, nseries) + (columns + LANES) * (n + 1) + nseries
        self.nwork += max(self.adf.nwork, self.adf.lane_work)
        self.cost = dates * (0.5 * n * columns * shifted
                             + (5 * n if which >= 0 else self.adf.cost / 2))

    cdef double residual(self, const double* u, Py_ssize_t date, double* basis, double* squares,
                         double* out) noexcept nogil:
        """Put the residual with a break after `date` into `out`, and return its squares."""
        cdef Py_ssize_t j, n = self.nobs, fixed = self.nterms + self.nseries - 1, count = fixed
        cdef double* column
        for j in range(self.shifted):
            column = basis + count * n
            memset(column, 0, (date + 1) * sizeof(double))
            memcpy(column + date + 1, basis + j * n + date + 1, (n - date - 1) * sizeof(double))
            squares[count] = sweep_out(basis, squares, count, column, n)
            # A regressor that is constant within a regime adds nothing there.
            count += squares[count] > 1e-18 * squares[j]
        memcpy(out, u, n * sizeof(double))
        return sweep_out(basis + fixed * n, squares + fixed, count - fixed, out, n)

    cdef int run(self, const double* x, double* out, double* path) noexcept nogil:
        """Also leaves each date's statistic at the start of the scratch space."""
        cdef Py_ssize_t i, k, count, start = 0, n = self.nobs, m = self.nseries
        cdef Py_ssize_t fixed = self.nterms + m - 1, columns = fixed + self.shifted + 1
        cdef double* z = path + self.dates
        cdef double* u = z + (m - 1) * n
        cdef double* basis = z + residual_work(n, m)
        cdef double* squares = basis + columns * n
        cdef double* errors = squares + columns
        cdef double* work = errors + LANES * n
        cdef double found[LANES][4]
        cdef double ssr, least = INFINITY, spent = 0
        cdef int done, status = cointegrating_residual(x, n, m, self.nterms, work, out, z)
        if status != OK:
            return status
        memcpy(basis, self.terms, self.nterms * n * sizeof(double))
        memcpy(basis + self.nterms * n, z, (m - 1) * n * sizeof(double))
        for i in range(fixed):
            squares[i] = dot(basis + i * n, basis + i * n, n)
        cdef double floor = 1e-16 * dot(u, u, n)
        out[0] = INFINITY
        while start < self.dates:
            count = min(<Py_ssize_t> LANES, self.dates - start)
            for k in range(count):
                ssr = self.residual(u, self.first + start + k, basis, squares, errors + k * n)
                if ssr <= floor:
                    out[0] = 0
                    return EXACT_FIT
                if ssr < least:
                    least, out[5] = ssr, self.first + start + k
            done = 0
            if self.which < 0 and count == LANES and self.adf.lane_work:
                done = self.adf.run_lanes(errors, &found[0][0], work)
            for k in range(count):
                if self.which >= 0:
                    z_statistics(errors + k * n, n, self.nlags, found[k], work)
                    found[k][0], found[k][1] = found[k][self.which], self.nlags
                    found[k][2], found[k][3] = self.nlags, NAN
                elif not done >> k & 1:
                    status = self.adf.run(errors + k * n, found[k], work)
                    if status != OK:
                        out[0] = 0
                        return status
                path[start + k] = found[k][0]
                if found[k][0] < out[0]:
                    memcpy(out, found[k], 4 * sizeof(double))
                    out[4] = self.first + start + k
            start += count
            if interrupted(&spent, LANES * self.cost / self.dates):
                return RAISED
        return OK

    def path(self, values):
        """The statistic at each date."""
        cdef double out[6]
        work = np.empty(self.nwork)
        reraise(self.run(address(values, values.size), out, address(work, self.nwork)))
        return work[:self.dates].copy()
