/* The cross-products of an autoregression, in O(lags^2) from a few sums over its rows.

   It is included once for each type VEC: a double for one series, and a vector that holds a series
   in each lane. The columns are those of factor.pxd, and only the upper triangle is written. */

INLINE void NAME(put_trend)(VEC *column, ptrdiff_t ld, int nterms, const VEC *s, double spread)
{
    column[0] = s[0];
    if (nterms > 1) column[ld] = s[1];
    if (nterms > 2) column[2 * ld] = s[2] - spread * s[0];
}

/* With the orthogonal polynomials, each lag from the one before. `sums` has the three moments of
   the level, and then those of the change. */
INLINE void NAME(trend_products)(VEC *r, ptrdiff_t ld, int q, ptrdiff_t lags, const VEC *change,
                                 ptrdiff_t size, const VEC *sums)
{
    const double n = (double)(size - lags), spread = (n * n - 1) / 12;
    const double before = -0.5 * (n - 1), after = 0.5 * (n + 1);
    const double norms[3] = {n, n * spread, n * spread * (n * n - 4) / 15};
    const VEC zero = {0};
    VEC s[3] = {sums[3], sums[4], sums[5]};
    for (int i = 0; i < q; i++)
        for (int j = i; j < q; j++) r[i * ld + j] = zero + (i == j ? norms[i] : 0.0);
    NAME(put_trend)(r + q, ld, q, sums, spread);
    NAME(put_trend)(r + q + lags + 1, ld, q, s, spread);
    for (ptrdiff_t j = 1; j <= lags; j++) {
        const VEC enters = change[lags - j], leaves = change[size - j];
        s[2] += 2.0 * s[1] + s[0] + before * before * enters - after * after * leaves;
        s[1] += s[0] + before * enters - after * leaves;
        s[0] += enters - leaves;
        NAME(put_trend)(r + q + j, ld, q, s, spread);
    }
}

/* Those of the level and the changes, by the shift recursion. c[j] is the sum of the change times
   its lag j, and has room for 3 (lags + 1) values. top[j] is that of the level times lag j; if the
   level is `integrated`, only top[0] is given. */
INLINE void NAME(lag_products)(VEC *top, ptrdiff_t ld, ptrdiff_t lags, const VEC *level,
                               const VEC *change, ptrdiff_t size, int integrated, VEC *c,
                               const VEC *level_squares)
{
    const ptrdiff_t last = lags + 1;
    const VEC end = level[size - 1] + change[size - 1], *above = c;
    VEC *enters = c + last, *leaves = enters + last;
    for (ptrdiff_t j = 1; j < last; j++) {
        enters[j] = change[lags - j];
        leaves[j] = change[size - j];
    }
    for (ptrdiff_t j = 1; integrated && j < last; j++)
        top[j] = top[j - 1] + c[j - 1] + level[lags] * enters[j] - end * leaves[j];
    top[last] = top[0];
    top[0] = *level_squares;
    for (ptrdiff_t i = 1; i < last; i++) {
        VEC *row = top + i * ld;
        const VEC a = enters[i], b = leaves[i];
        for (ptrdiff_t j = i; j < last; j++) row[j] = above[j - 1] + a * enters[j] - b * leaves[j];
        row[last] = c[i];
        above = row;
    }
    top[last * ld + last] = c[0];
}

#undef VEC
#undef NAME
