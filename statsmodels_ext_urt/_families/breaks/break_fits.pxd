from ..._numerics.fitting.trend cimport Scale


# In the kernels a date is the length of the old regime: one more than its break_index.

cpdef enum Shift:
    LEVEL = 1
    SLOPE = 2
    BOTH = 3

cpdef enum BreakStatus:
    # out[0] is the last position before the break.
    BROKEN_LINE = 16
    # So many dates need a direct fit that the work would pass the limit.
    TOO_SMOOTH = 17

# The rows of a table of fits, and the entries of one fit. With time counted from 1, the trend is
# INTERCEPT + DRIFT * time + STEP * (time > date) + RAMP * max(time - date, 0).
cdef enum:
    INTERCEPT = 0
    DRIFT = 1
    STEP = 2
    RAMP = 3
    SSR = 4
    # What the last break term takes off the sum of squares; over SSR, it orders the |t| ratios.
    GAIN = 5
    FIT_SIZE = 6
    # The rows that one update of a triangular factor takes.
    BLOCK_ROWS = 128
    TREND_WORK = 5 * (5 + BLOCK_ROWS)

# A series and its model.
ctypedef struct Broken:
    const double* y
    Py_ssize_t nobs
    int shift
    # The rounding error of one value.
    double noise
    # What is left of the limit on direct fits, in rows times squared columns.
    double allowance


# Put into y the scaled residuals of x on a line, and describe them. Refuses an exact broken line.
cdef int condition(const double* x, Py_ssize_t n, int shift, double* y, Scale* scale,
                   Broken* series, double* fault) noexcept nogil

# Charge direct fits of this many columns to the allowance, and say whether it was enough.
cdef bint afford(Broken* series, Py_ssize_t fits, Py_ssize_t columns) noexcept nogil

# Fit the trend by least squares after quasi-differencing at `root`; 0 gives OLS.
# work holds TREND_WORK values.
cdef void fit_trend(const Broken* series, double root, Py_ssize_t date, double* fit,
                    double* work) noexcept nogil

# The same at each of `count` dates from `first`, in O(1) a date wherever that is accurate.
# The rows of the table `fits` are `stride` apart. Returns a Status.
cdef int fit_trends(Broken* series, double root, Py_ssize_t first, Py_ssize_t count, double* fits,
                    Py_ssize_t stride, double* work) noexcept nogil

# out = y less the fitted trend.
cdef void remove_trend(const Broken* series, Py_ssize_t date, const double* fit,
                       double* out) noexcept nogil
