"""The Leybourne-McCabe statistic, with its ARMA model by two-stage least squares."""

from libc.math cimport fabs, sqrt
from libc.string cimport memcpy

from ..._numerics.fitting.columns cimport (
    Terms, prepare_terms, remove_terms, solve_last, triangulate
)
from ..._numerics.fitting.longrun cimport cumulate
from ..._numerics.fitting.trend cimport Scale, detrend
from ..._numerics.kernel cimport Kernel
from ..._numerics.status cimport EXACT_FIT, OK, SINGULAR
from ..._numerics.vector cimport add_scaled, dot, padded, subtract


cdef Py_ssize_t regress(const double* y, Py_ssize_t lags, const double* further,
                        const Terms* terms, double noise, double* beta) noexcept nogil:
    """y on its lags and any `further` column. The sum of squares follows the coefficients."""
    cdef Py_ssize_t j, found, n = terms.rows, size = lags + 1 + (further != NULL)
    cdef double* r = beta + size
    cdef double* columns = r + size * (padded(size) + 1)
    for j in range(size):
        memcpy(columns + j * n, y if j == size - 1 else further if j == lags else y - 1 - j,
               n * sizeof(double))
        remove_terms(terms, columns + j * n)
    found = triangulate(columns, size, n, noise, r)
    solve_last(r, size, size - 1, beta)
    beta[size - 1] = r[(size - 1) * (padded(size) + 1)] ** 2
    return OK if found == size else EXACT_FIT if found == size - 1 else SINGULAR


cdef class LeybourneKernel(Kernel):
    """Outputs: the statistic, lags. With a `search`, on the series less that many polynomial terms,
    `lags` bounds the order.
    """

    cdef Py_ssize_t lags
    cdef int nterms, search
    cdef bint var99

    def __init__(self, Py_ssize_t nobs, int nterms, Py_ssize_t lags, int search, bint var99):
        self.nobs, self.nterms, self.lags = nobs, nterms, lags
        self.search, self.var99 = search, var99
        self.nout = 2
        self.nwork = nobs * (lags + 6) + (lags + 2) * (padded(lags + 2) + 2) + 2
        self.cost = 800 + nobs * (30 + (0 if search else 0.3 * lags * lags))

    cdef int run(self, const double* x, double* out, double* y) noexcept nogil:
        cdef Py_ssize_t j, n = self.nobs, p = self.lags
        cdef double* change = y + n
        cdef double* e = change + n
        cdef double* beta = e + n + 1
        cdef double mean, variance
        cdef Terms terms
        cdef Scale scale
        cdef int status = detrend(x, n, self.nterms, y, &scale)
        if status == OK and self.search:
            # The order ends before the first partial autocorrelation that is not significant.
            detrend(x, n, self.search, e, &scale)
            for j in range(1, self.lags + 1):
                terms = prepare_terms(n - j, 1, 0, &mean)
                if (regress(e + j, j, NULL, &terms, scale.noise, beta) == SINGULAR
                        or fabs(beta[j - 1]) < 1.96 / sqrt(n)):
                    p = j - 1
                    break
        if status != OK:
            return status
        subtract(y + 1, y, change, n - 1)
        terms = prepare_terms(n - 1 - p, self.nterms - 1, 0, &mean)
        out[0] = out[1] = p
        status = regress(change + p, p, NULL, &terms, scale.noise, beta)
        if status != OK:
            return status
        e[0] = 0
        memcpy(e + 1, change + p, terms.rows * sizeof(double))
        for j in range(p):
            add_scaled(-beta[j], change + p - 1 - j, e + 1, terms.rows)
        if p:
            remove_terms(&terms, e + 1)
        elif self.nterms > 1:
            # Without lags statsmodels takes the raw changes, so the slope goes back in.
            mean = ((x[n - 1] - x[0]) * scale.factor - (y[n - 1] - y[0])) / (n - 1)
            for j in range(1, n):
                e[j] += mean
        status = regress(change + p, p, e, &terms, scale.noise, beta)
        if status != OK:
            return status
        variance = fabs(beta[p]) * beta[p + 1] / terms.rows
        memcpy(e, y + p, (n - p) * sizeof(double))
        for j in range(p):
            add_scaled(-beta[j], y + p - 1 - j, e, n - p)
        terms = prepare_terms(n - p, 1, self.nterms - 1, beta)
        remove_terms(&terms, e)
        if not self.var99:
            variance = dot(e, e, n - p) / (n - p)
        cumulate(e, n - p, e)
        out[0] = dot(e, e, n - p) / (n - p) / (n - p) / variance
        return OK
