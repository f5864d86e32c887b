"""One triangular factor that serves every lag order of an autoregression."""

from libc.math cimport sqrt
from libc.string cimport memcpy, memset

from ..vector cimport add_scaled, cholesky, dot, lagged_dots, moments, padded

cdef enum:
    BLOCK = 96

# A squared pivot below this share of its column has lost five digits to cancellation.
cdef double SMALL_PIVOT = 1e-5
# A column that keeps less than this share of its squared norm depends on those before it.
cdef double DEPENDENT = 1e-20


cdef Py_ssize_t factor_work(Py_ssize_t lags) noexcept nogil:
    cdef Py_ssize_t size = lags + 5
    return size * (padded(size) + BLOCK)


cdef inline double rounding_floor(Py_ssize_t rows, double noise) noexcept nogil:
    return 16 * rows * noise * noise


cdef void put_trend_column(double* column, Py_ssize_t ld, int nterms, const double* sums,
                           double spread) noexcept nogil:
    column[0] = sums[0]
    if nterms > 1:
        column[ld] = sums[1]
    if nterms > 2:
        column[2 * ld] = sums[2] - spread * sums[0]


cdef void add_trend_products(const Regression* model, const Factor* f) noexcept nogil:
    """Cross-products with the orthogonal polynomials, each lag from the one before."""
    cdef Py_ssize_t j, ld = f.ld, lags = f.lags
    cdef int q = f.nterms
    cdef double n = f.rows, spread = (n * n - 1) / 12, enters, leaves
    cdef double before = -0.5 * (n - 1), after = 0.5 * (n + 1)
    cdef double s[3]
    f.r[0] = n
    if q > 1:
        f.r[ld + 1] = n * spread
    if q > 2:
        f.r[2 * ld + 2] = n * spread * (n * n - 4) / 15
    moments(model.level + lags, f.rows, s)
    put_trend_column(f.r + q, ld, q, s, spread)
    moments(model.change + lags, f.rows, s)
    put_trend_column(f.r + q + lags + 1, ld, q, s, spread)
    for j in range(1, lags + 1):
        enters = model.change[lags - j]
        leaves = model.change[model.size - j]
        s[2] += 2 * s[1] + s[0] + before * before * enters - after * after * leaves
        s[1] += s[0] + before * enters - after * leaves
        s[0] += enters - leaves
        put_trend_column(f.r + q + j, ld, q, s, spread)


cdef void add_lag_products(const Regression* model, const Factor* f, double* work) noexcept nogil:
    """Cross-products of the level and the changes, in O(T lags) by the shift recursion."""
    cdef Py_ssize_t i, j, ld = f.ld, lags = f.lags, m = model.size, last = lags + 1
    cdef const double* w = model.change
    cdef const double* level = model.level
    cdef double* top = f.r + f.nterms * (ld + 1)
    cdef double* row
    cdef double* c = work
    cdef double* enters = c + last
    cdef double* leaves = enters + last
    cdef const double* above = c
    cdef double a, b, end = level[m - 1] + w[m - 1]
    lagged_dots(w + lags, w + lags, f.rows, lags, c)
    for j in range(1, last):
        enters[j] = w[lags - j]
        leaves[j] = w[m - j]
    if model.integrated:
        top[0] = dot(level + lags, w + lags, f.rows)
        for j in range(1, last):
            top[j] = top[j - 1] + c[j - 1] + level[lags] * enters[j] - end * leaves[j]
    else:
        lagged_dots(level + lags, w + lags, f.rows, lags, top)
    top[last] = top[0]
    top[0] = dot(level + lags, level + lags, f.rows)
    for i in range(1, last):
        row = top + i * ld
        a = enters[i]
        b = leaves[i]
        for j in range(i, last):
            row[j] = above[j - 1] + a * enters[j] - b * leaves[j]
        row[last] = c[i]
        above = row
    top[last * ld + last] = c[0]


cdef bint by_cross_products(const Regression* model, const Factor* f, double* work) noexcept nogil:
    cdef Py_ssize_t j, q = f.nterms, size = q + f.lags + 2
    cdef double largest = 0, noise = rounding_floor(f.rows, model.noise)
    memset(f.r, 0, size * f.ld * sizeof(double))
    if q > 0:
        add_trend_products(model, f)
    add_lag_products(model, f, work)
    # The recursion hands the rounding error of the largest column on to all the others.
    for j in range(q + 1, size):
        largest = max(largest, f.r[j * (f.ld + 1)])
    for j in range(size):
        work[j] = 0 if j < q else max(SMALL_PIVOT * largest, noise)
    work[q] = max(SMALL_PIVOT * f.r[q * (f.ld + 1)], noise)
    return cholesky(f.r, size, f.ld, work) == size


cdef void absorb_rows(double* r, Py_ssize_t size, Py_ssize_t ld, double* block, Py_ssize_t count,
                      Py_ssize_t stride) noexcept nogil:
    cdef Py_ssize_t j, c
    cdef double norm, head, weight
    cdef double* row
    cdef double* column
    for j in range(size):
        row = r + j * ld
        column = block + j * stride
        norm = sqrt(row[j] * row[j] + dot(column, column, count))
        if norm < 1e-140:
            continue
        head = row[j] + norm
        for c in range(j + 1, size):
            weight = (head * row[c] + dot(column, block + c * stride, count)) / (norm * head)
            row[c] = weight * head - row[c]
            add_scaled(-weight, column, block + c * stride, count)
        row[j] = norm


cdef void by_reflections(const Regression* model, const Factor* f, double* block) noexcept nogil:
    """Householder QR over blocks of rows, so that the lag matrix is never formed."""
    cdef Py_ssize_t i, j, count, q = f.nterms, size = q + f.lags + 2, start = f.lags
    cdef double n = f.rows, time
    memset(f.r, 0, size * f.ld * sizeof(double))
    while start < model.size:
        count = min(<Py_ssize_t> BLOCK, model.size - start)
        for i in range(count if q > 0 else 0):
            time = start + i - f.lags - 0.5 * (n - 1)
            block[i] = 1
            block[BLOCK + i] = time
            block[2 * BLOCK + i] = time * time - (n * n - 1) / 12
        memcpy(block + q * BLOCK, model.level + start, count * sizeof(double))
        for j in range(1, f.lags + 1):
            memcpy(block + (q + j) * BLOCK, model.change + start - j, count * sizeof(double))
        memcpy(block + (size - 1) * BLOCK, model.change + start, count * sizeof(double))
        absorb_rows(f.r, size, f.ld, block, count, BLOCK)
        start += count


cdef double squares(const Factor* f, Py_ssize_t column, Py_ssize_t first) noexcept nogil:
    """What is left of a column's squared norm after the columns before `first`."""
    cdef Py_ssize_t i
    cdef double total = 0
    for i in range(first, column + 1):
        total += f.r[i * f.ld + column] * f.r[i * f.ld + column]
    return total


cdef void find_feasible(Factor* f, double noise) noexcept nogil:
    cdef Py_ssize_t j, last = f.nterms + f.lags + 1
    cdef double floor = rounding_floor(f.rows, noise)
    cdef double exact = max(DEPENDENT * squares(f, last, 0), floor)
    f.feasible = -1
    f.exact = False
    for j in range(f.nterms, last):
        if not squares(f, j, j) > max(DEPENDENT * squares(f, j, 0), floor):
            return
        if not squares(f, last, j + 1) > exact:
            f.exact = True
            return
        f.feasible += 1


cdef void factorise(const Regression* model, Py_ssize_t lags, Factor* factor,
                    double* work) noexcept nogil:
    cdef Py_ssize_t size = model.nterms + lags + 2
    factor.r = work
    factor.ld = padded(size)
    factor.rows = model.size - lags
    factor.lags = lags
    factor.nterms = model.nterms
    work += size * factor.ld
    if by_cross_products(model, factor, work):
        factor.feasible = lags
        factor.exact = False
    else:
        by_reflections(model, factor, work)
        find_feasible(factor, model.noise)
