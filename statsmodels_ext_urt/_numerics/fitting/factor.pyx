"""One triangular factor that serves every lag order of an autoregression."""

from libc.math cimport sqrt
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, memset

from ..interrupt cimport interrupted
from ..status cimport OK, RAISED, SINGULAR
from ..vector cimport add_scaled, cholesky, dot, lagged_dots, moments, padded, subtract


cdef extern from "one_series.h" nogil:
    void one_trend_products(double* r, Py_ssize_t ld, int nterms, Py_ssize_t lags,
                            const double* change, Py_ssize_t size, const double* sums)
    void one_lag_products(double* top, Py_ssize_t ld, Py_ssize_t lags, const double* level,
                          const double* change, Py_ssize_t size, int integrated, double* c,
                          const double* level_squares)


cdef enum:
    BLOCK = 96
    PART = 1 << 20
    # Reflections are cheap enough for fewer rows than this.
    MANY_ROWS = 1000

# A squared pivot below this share of its column has lost five digits to cancellation.
cdef double SMALL_PIVOT = 1e-5
# A column that keeps less than this share of its squared norm depends on those before it.
cdef double DEPENDENT = 1e-20


cdef Py_ssize_t factor_work(Py_ssize_t lags) noexcept nogil:
    cdef Py_ssize_t size = lags + 5
    return size * (padded(size) + BLOCK)


cdef double small_pivot() noexcept nogil:
    return SMALL_PIVOT


cdef bint sum_lags(const double* a, const double* b, Py_ssize_t n, Py_ssize_t lags, double* out,
                   double* work) noexcept nogil:
    """`lagged_dots`, in parts; false if it was interrupted."""
    cdef Py_ssize_t start = min(n, <Py_ssize_t> PART)
    cdef double spent = 0
    lagged_dots(a, b, start, lags, out)
    while start < n:
        lagged_dots(a + start, b + start, min(n - start, <Py_ssize_t> PART), lags, work)
        add_scaled(1, work, out, lags + 1)
        start += PART
        if interrupted(&spent, 0.2 * PART * lags):
            return False
    return True


cdef bint put_products(const Regression* model, Py_ssize_t lags, double* r, Py_ssize_t ld,
                       double* work) noexcept nogil:
    """The cross-products in O(T lags); false if it was interrupted."""
    cdef Py_ssize_t q = model.nterms, rows = model.size - lags
    cdef const double* level = model.level + lags
    cdef const double* change = model.change + lags
    cdef double* top = r + q * (ld + 1)
    cdef double squares = dot(level, level, rows)
    cdef double sums[6]
    if q:
        moments(level, rows, sums)
        moments(change, rows, sums + 3)
        one_trend_products(r, ld, q, lags, model.change, model.size, sums)
    if model.integrated:
        top[0] = dot(level, change, rows)
    elif not sum_lags(level, change, rows, lags, top, work):
        return False
    if not sum_lags(change, change, rows, lags, work, work + lags + 1):
        return False
    one_lag_products(top, ld, lags, model.level, model.change, model.size, model.integrated, work,
                     &squares)
    return True


cdef bint factor_products(const Factor* f, Py_ssize_t levels, double noise,
                          double* work) noexcept nogil:
    """Whether no pivot is small. The first `levels` columns after the terms are no lags."""
    cdef Py_ssize_t j, q = f.nterms, size = q + f.lags + 2
    cdef double largest = 0
    # The recursion hands the rounding error of the largest column on to all the others.
    for j in range(q + levels, size):
        largest = max(largest, f.r[j * (f.ld + 1)])
    for j in range(size):
        work[j] = SMALL_PIVOT * (f.r[j * (f.ld + 1)] if j < q + levels else largest)
        work[j] = 0 if j < q else max(work[j], rounding_floor(f.rows, noise))
    return cholesky(f.r, size, f.ld, work) == size


cdef int by_cross_products(const Regression* model, const Factor* f, double* work) noexcept nogil:
    memset(f.r, 0, (f.nterms + f.lags + 2) * f.ld * sizeof(double))
    if not put_products(model, f.lags, f.r, f.ld, work):
        return RAISED
    return OK if factor_products(f, 1, model.noise, work) else SINGULAR


cdef int by_second_differences(const Regression* model, const Factor* f, double* second,
                               double* work) noexcept nogil:
    """The changes of an I(2) series are nearly collinear. One of them and their own changes span
    the same space, and are not.
    """
    cdef Py_ssize_t i, j, q = f.nterms, ld = f.ld, lags = f.lags, last = q + lags + 1
    cdef Regression inner = Regression(model.change, second, model.size - 1, q, True, model.noise)
    cdef const double* level = model.level + lags
    cdef double* row
    cdef double sums[3]
    subtract(model.change + 1, model.change, second, inner.size)
    memset(f.r, 0, (last + 1) * ld * sizeof(double))
    # Made one place further on, which leaves room for the level; the terms then move back.
    if not (put_products(&inner, lags - 1, f.r + ld + 1, ld, work)
            and sum_lags(level, second + lags - 1, f.rows, lags - 1, work, work + lags)):
        return RAISED
    moments(level, f.rows, sums)
    sums[2] -= (<double> f.rows * f.rows - 1) / 12 * sums[0]
    for i in range(q):
        row = f.r + i * ld
        memcpy(row, row + ld, ld * sizeof(double))
        row[i], row[i + 1] = row[i + 1], 0
        row[q] = sums[i]
    row = f.r + q * ld
    row[q], row[last] = dot(level, level, f.rows), work[0]
    row[q + 1] = dot(level, model.change + lags - 1, f.rows)
    memcpy(row + q + 2, work + 1, (lags - 1) * sizeof(double))
    if not factor_products(f, 2, 2 * model.noise, work):
        return SINGULAR
    # Each lagged change is the one before less its change, and so are the columns of the factor.
    for i in range(last + 1):
        row = f.r + i * ld
        memset(row, 0, i * sizeof(double))
        row[last] += row[q + 1]
        for j in range(q + 2, last):
            row[j] = row[j - 1] - row[j]
    return OK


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


cdef int by_reflections(const Regression* model, const Factor* f, double* block) noexcept nogil:
    """Householder QR over blocks of rows, so that the lag matrix is never formed."""
    cdef Py_ssize_t i, j, count, q = f.nterms, size = q + f.lags + 2, start = f.lags
    cdef double n = f.rows, time, spent = 0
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
        if interrupted(&spent, 0.5 * count * size * size):
            return RAISED
    return OK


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


cdef int factorise(const Regression* model, Py_ssize_t lags, Factor* factor,
                   double* work) noexcept nogil:
    cdef Py_ssize_t size = model.nterms + lags + 2
    factor.r = work
    factor.ld = padded(size)
    factor.rows = model.size - lags
    factor.lags = lags
    factor.nterms = model.nterms
    work += size * factor.ld
    factor.feasible, factor.exact = lags, False
    cdef int status = by_cross_products(model, factor, work)
    cdef double* second = NULL
    if status == SINGULAR and lags and factor.rows >= MANY_ROWS:
        second = <double*> malloc(model.size * sizeof(double))
    if second != NULL:
        status = by_second_differences(model, factor, second, work)
        free(second)
    if status == SINGULAR:
        status = by_reflections(model, factor, work)
        find_feasible(factor, model.noise)
    return status
