/* The lag search of four series at once, one in each lane of a vector.

   A short series leaves the vector units idle, above all in the Cholesky factor, whose steps wait
   for one another. The code is compiled twice, as the loops of loops.h are. */

#include <stddef.h>

typedef struct {
    const double *level[4], *change[4];
    double noise_floor[4];
    ptrdiff_t size, lags;
    int nterms, integrated, modified;
    /* The results. Order k of a lane is at [4 * k + lane]. */
    double *ssr, *gain, *slope, level_squares[4];
    int accurate[4];
} urt_search;

#if defined(__GNUC__)
#define URT_LANES 4
typedef double lanes_t __attribute__((vector_size(32), aligned(8), may_alias));
typedef long long mask_t __attribute__((vector_size(32)));

#define INLINE static inline __attribute__((always_inline))
#define VEC lanes_t
#define NAME(name) lane_##name
#include "products.h"

/* Some vectors of each series are turned round at once. */
INLINE void interleave(const double *const *series, ptrdiff_t n, lanes_t *out)
{
    ptrdiff_t i = 0;
#if __GNUC__ >= 12 || defined(__clang__)
    for (; i + 4 <= n; i += 4) {
        lanes_t a = *(const lanes_t *)(series[0] + i), b = *(const lanes_t *)(series[1] + i);
        lanes_t c = *(const lanes_t *)(series[2] + i), d = *(const lanes_t *)(series[3] + i);
        lanes_t e = __builtin_shufflevector(a, b, 0, 4, 2, 6), f = __builtin_shufflevector(a, b, 1, 5, 3, 7);
        lanes_t g = __builtin_shufflevector(c, d, 0, 4, 2, 6), h = __builtin_shufflevector(c, d, 1, 5, 3, 7);
        out[i] = __builtin_shufflevector(e, g, 0, 1, 4, 5);
        out[i + 1] = __builtin_shufflevector(f, h, 0, 1, 4, 5);
        out[i + 2] = __builtin_shufflevector(e, g, 2, 3, 6, 7);
        out[i + 3] = __builtin_shufflevector(f, h, 2, 3, 6, 7);
    }
#endif
    for (; i < n; i++) out[i] = (lanes_t){series[0][i], series[1][i], series[2][i], series[3][i]};
}

/* out[j] = sum of a[i] * b[i - j]. Four lags of two rows share their loads. */
INLINE void lane_lagged_dots(const lanes_t *a, const lanes_t *b, ptrdiff_t n, ptrdiff_t lags,
                             lanes_t *out)
{
    for (ptrdiff_t next = 0; next <= lags; next += 4) {
        const ptrdiff_t j = next + 3 <= lags ? next : lags - 3;
        lanes_t s0 = {0}, s1 = {0}, s2 = {0}, s3 = {0}, t0 = {0}, t1 = {0}, t2 = {0}, t3 = {0};
        ptrdiff_t i = 0;
        if (j < 0 || next == lags) {
            for (ptrdiff_t k = next; k <= lags; k++) {
                for (s0 = s1 = s2 = s3 = t0, i = 0; i + 4 <= n; i += 4) {
                    s0 += a[i] * b[i - k], s1 += a[i + 1] * b[i + 1 - k];
                    s2 += a[i + 2] * b[i + 2 - k], s3 += a[i + 3] * b[i + 3 - k];
                }
                for (; i < n; i++) s0 += a[i] * b[i - k];
                out[k] = (s0 + s1) + (s2 + s3);
            }
            return;
        }
        const lanes_t *p = b - j;
        lanes_t p1 = p[-1], p2 = p[-2], p3 = p[-3];
        for (; i + 2 <= n; i += 2) {
            const lanes_t u = a[i], v = a[i + 1], p0 = p[i], q = p[i + 1];
            s0 += u * p0, s1 += u * p1, s2 += u * p2, s3 += u * p3;
            t0 += v * q, t1 += v * p0, t2 += v * p1, t3 += v * p2;
            p3 = p1, p2 = p0, p1 = q;
        }
        if (i < n) s0 += a[i] * p[i], s1 += a[i] * p1, s2 += a[i] * p2, s3 += a[i] * p3;
        out[j] = s0 + t0, out[j + 1] = s1 + t1, out[j + 2] = s2 + t2, out[j + 3] = s3 + t3;
    }
}

/* The moments of the level and of the change, the level's squares, and their product. */
INLINE void lane_sums(const lanes_t *level, const lanes_t *change, ptrdiff_t n, int nterms,
                      lanes_t *sums)
{
    lanes_t s[8] = {{0}}, t = s[0] - 0.5 * (double)(n - 1);
    if (nterms < 2) {
        for (ptrdiff_t i = 0; i < n; i++)
            s[0] += level[i], s[3] += change[i], s[6] += level[i] * level[i], s[7] += level[i] * change[i];
    } else {
        for (ptrdiff_t i = 0; i < n; i++, t += 1.0) {
            const lanes_t y = level[i], w = change[i], ty = t * y, tw = t * w;
            s[0] += y, s[1] += ty, s[2] += t * ty, s[3] += w, s[4] += tw, s[5] += t * tw;
            s[6] += y * y, s[7] += y * w;
        }
    }
    for (int i = 0; i < 8; i++) sums[i] = s[i];
}

/* a = U' D U with a unit diagonal. The upper triangle gets D U, and the lower one U'. */
INLINE void lane_factor(lanes_t *a, ptrdiff_t size, lanes_t *inverse)
{
    for (ptrdiff_t j = 0; j < size; j++) {
        lanes_t *row = a + j * size;
        ptrdiff_t c = j;
        for (; c + 4 <= size; c += 4) {
            lanes_t s0 = row[c], s1 = row[c + 1], s2 = row[c + 2], s3 = row[c + 3];
            const lanes_t *above = a + c;
            for (ptrdiff_t i = 0; i < j; i++, above += size)
                s0 -= row[i] * above[0], s1 -= row[i] * above[1], s2 -= row[i] * above[2], s3 -= row[i] * above[3];
            row[c] = s0, row[c + 1] = s1, row[c + 2] = s2, row[c + 3] = s3;
        }
        for (; c < size; c++) {
            lanes_t s = row[c];
            for (ptrdiff_t i = 0; i < j; i++) s -= row[i] * a[i * size + c];
            row[c] = s;
        }
        inverse[j] = 1.0 / row[j];
        for (c = j + 1; c < size; c++) a[c * size + j] = row[c] * inverse[j];
    }
}

INLINE void search(urt_search *s, double *work, double small_pivot)
{
    const ptrdiff_t lags = s->lags, n = s->size, q = s->nterms, last = lags + 1, size = q + lags + 2;
    lanes_t *level = (lanes_t *)(((size_t)work + 31) & ~(size_t)31), *change = level + n;
    lanes_t *r = change + n, *corner = r + q * (size + 1), *c = r + size * size;
    lanes_t *ssr = c + 3 * size, *gain = ssr + last, *slope = gain + last, sums[8], total = {0};
    interleave(s->level, n, level);
    interleave(s->change, n, change);
    lane_sums(level + lags, change + lags, n - lags, (int)q, sums);
    if (q) lane_trend_products(r, size, (int)q, lags, change, n, sums);
    lane_lagged_dots(change + lags, change + lags, n - lags, lags, c);
    corner[0] = sums[7];
    if (!s->integrated) lane_lagged_dots(level + lags, change + lags, n - lags, lags, corner);
    lane_lag_products(corner, size, lags, level, change, n, s->integrated, c, sums + 6);

    /* The sum of the columns bounds the largest, so this guard is stricter than a single fit's. */
    const lanes_t noise = *(const lanes_t *)s->noise_floor;
    for (ptrdiff_t k = 1; k <= last; k++) total += corner[k * (size + 1)];
    lane_factor(r, size, c);
    mask_t accurate = corner[0] > small_pivot * sums[6] + noise;
    for (ptrdiff_t k = 1; k <= last; k++) accurate &= corner[k * (size + 1)] > small_pivot * total + noise;

    /* Summed from the highest order down, so that nothing cancels. */
    const lanes_t *weights = corner + last * size;
    total = corner[last * (size + 1)];
    for (ptrdiff_t k = lags; k >= 0; k--) {
        gain[k] = weights[k] * corner[k * size + last];
        ssr[k] = total;
        total += gain[k];
    }
    /* The level's coefficient at each order, from the first row of the inverse of U. */
    for (ptrdiff_t k = 0; s->modified && k < last; k++) {
        lanes_t entry = {0};
        entry += k ? 0.0 : 1.0;
        for (ptrdiff_t i = 0; i < k; i++) entry -= c[i] * corner[k * size + i];
        c[k] = entry;
        slope[k] = entry * weights[k];
        if (k) slope[k] += slope[k - 1];
    }
    s->ssr = (double *)ssr, s->gain = (double *)gain, s->slope = (double *)slope;
    for (int lane = 0; lane < 4; lane++)
        s->accurate[lane] = accurate[lane] != 0, s->level_squares[lane] = corner[0][lane];
}

#if defined(__x86_64__) && !defined(_WIN32)
__attribute__((target("avx2,fma")))
#endif
static void search_wide(urt_search *s, double *work, double pivot) { search(s, work, pivot); }

static void search_lanes(int is_wide, urt_search *s, double *work, double pivot)
{
    if (is_wide) search_wide(s, work, pivot);
    else search(s, work, pivot);
}
#else
#define URT_LANES 1
static void search_lanes(int is_wide, urt_search *s, double *work, double pivot) {}
#endif
