from .factor cimport Factor, Regression


cpdef enum Criterion:
    FIXED = 0
    AIC = 1
    BIC = 2
    MAIC = 3
    MBIC = 4
    T_STAT = 5

# Converts from a dict with these keys.
ctypedef struct LagRule:
    int criterion
    Py_ssize_t minlag
    Py_ssize_t maxlag

ctypedef struct Choice:
    Py_ssize_t lags
    # The highest order compared: below maxlag where the data cannot bear more.
    Py_ssize_t searched
    # The criterion of the chosen order, on the scaled data; |t| for T_STAT; NaN for FIXED.
    double value

# The fits of the orders 0..top on common rows. The entries of each array are `stride` apart.
ctypedef struct Orders:
    const double* ssr
    # What the order's last regressor takes off the sum of squares.
    const double* gain
    # The coefficient of the level; only the modified criteria read it and level_squares.
    const double* slope
    Py_ssize_t stride
    Py_ssize_t top
    Py_ssize_t rows
    int nterms
    double level_squares

ctypedef struct Fit:
    # The coefficient of the level, and its entry of the inverse of X'X.
    double slope
    double inverse
    # Corrected for degrees of freedom.
    double tratio
    double ssr
    # The sum of the coefficients of the lagged changes.
    double lag_sum
    Py_ssize_t rows


# Scratch space and rough nanoseconds for `choose_lag` followed by `fit_lag`.
cdef Py_ssize_t autoregression_work(Py_ssize_t maxlag) noexcept nogil
cdef double autoregression_cost(Py_ssize_t nobs, const LagRule* rule) noexcept nogil

# Difference the n values of y into change, and describe the regression of one on the other.
cdef Regression differenced(const double* y, Py_ssize_t n, double* change, int nterms,
                            double noise) noexcept nogil

# Compare the orders on common rows, or fit one on all of its rows. These two return a Status,
# and put the lag at fault into fault[0].
cdef int choose_lag(const Regression* model, const LagRule* rule, Choice* choice, double* fault,
                    double* work) noexcept nogil
cdef int fit_lag(const Regression* model, Py_ssize_t lags, Fit* fit, double* fault,
                 double* work) noexcept nogil

# The same from a factor made elsewhere, feasible at least to rule.minlag or factor.lags.
# work holds 3 * (factor.lags + 1) values.
cdef void choose_from_factor(const Factor* factor, const LagRule* rule, Choice* choice,
                             double* work) noexcept nogil
cdef void fit_from_factor(const Factor* factor, Fit* fit, double* work) noexcept nogil

# The choice itself, for a kernel that fits the orders in its own way.
cdef void choose_order(const Orders* orders, const LagRule* rule, Choice* choice) noexcept nogil

# Write the outputs lags, searched and criterion, the last in the units of the caller's data.
cdef void put_choice(const Choice* choice, const LagRule* rule, double scale_factor,
                     double* out) noexcept nogil
