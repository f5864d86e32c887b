"""Kernels that search for a lag order, alone or with a sample in each vector lane."""

from ..kernel cimport LANES, Kernel
from ..status cimport OK, SINGULAR
from ..vector cimport is_wide
from .autoregression cimport (
    FIXED,
    MAIC,
    MBIC,
    Choice,
    LagRule,
    Orders,
    autoregression_cost,
    autoregression_work,
    choose_lag,
    choose_order,
)
from .factor cimport Regression, rounding_floor, small_pivot


cdef extern from "lanes.h" nogil:
    int URT_LANES

    ctypedef struct Search "urt_search":
        const double* level[4]
        const double* change[4]
        double noise_floor[4]
        Py_ssize_t size
        Py_ssize_t lags
        int nterms
        int integrated
        int modified
        double* ssr
        double* gain
        double* slope
        double level_squares[4]
        int accurate[4]

    void search_lanes(int is_wide, Search* search, double* work, double small_pivot)


cdef enum:
    # Beyond this a series fills the vectors by itself, and four overflow the cache.
    LONGEST = 600


cdef class SearchingKernel(Kernel):
    """A subclass gives `begin` and `finish`, and the search runs between them."""

    cdef void set_up(self, Py_ssize_t nobs, LagRule rule) noexcept:
        cdef Py_ssize_t size = rule.maxlag + 5
        self.nobs, self.rule = nobs, rule
        self.nwork = 2 * nobs + autoregression_work(rule.maxlag)
        self.cost = autoregression_cost(nobs, &rule)
        if URT_LANES == LANES and rule.criterion != FIXED and rule.maxlag and nobs <= LONGEST:
            self.lane_work = LANES * (self.nwork + 2 * nobs + size * (size + 6) + 1)

    cdef int begin(self, const double* x, Begun* begun, double* out, double* work) noexcept nogil:
        return SINGULAR

    cdef int finish(self, const double* x, Begun* begun, const Choice* choice, double* out,
                    double* work) noexcept nogil:
        return SINGULAR

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Begun begun
        cdef Choice choice
        cdef int status = self.begin(x, &begun, out, work)
        if status == OK:
            status = choose_lag(&begun.model, &self.rule, &choice, out, work + 2 * self.nobs)
        return self.finish(x, &begun, &choice, out, work) if status == OK else status

    cdef int run_lanes(self, const double* x, double* out, double* work) noexcept nogil:
        cdef Begun begun[LANES]
        cdef Choice choice
        cdef Orders orders
        cdef Search search
        cdef const Regression* model
        cdef Py_ssize_t lags = self.rule.maxlag, n = self.nobs
        cdef int i, done = 0
        for i in range(LANES):
            if self.begin(x + i * n, &begun[i], out + i * self.nout, work + i * self.nwork) != OK:
                return 0
            model = &begun[i].model
            search.level[i], search.change[i] = model.level, model.change
            search.noise_floor[i] = rounding_floor(model.size - lags, model.noise)
        search.size, search.lags, search.nterms = model.size, lags, model.nterms
        search.integrated = model.integrated
        search.modified = self.rule.criterion == MAIC or self.rule.criterion == MBIC
        search_lanes(is_wide(), &search, work + LANES * self.nwork, small_pivot())
        for i in range(LANES):
            if search.accurate[i]:
                orders = Orders(search.ssr + i, search.gain + i, search.slope + i, LANES, lags,
                                search.size - lags, search.nterms, search.level_squares[i])
                choose_order(&orders, &self.rule, &choice)
                done |= (self.finish(x + i * n, &begun[i], &choice, out + i * self.nout,
                                     work + i * self.nwork) == OK) << i
        return done
