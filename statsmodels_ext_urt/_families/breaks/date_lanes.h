/* The body of date_scan.h, for vectors of WIDTH doubles. u is the series less its broken trend. */

#if WIDTH > 1
#define LANE(v, l) ((v)[l])
#else
#define LANE(v, l) (v)
#endif
#define VEC NAME(vec)
#define AT(p) (*(VEC *)(p))
#define FILL NAME(fill)

typedef struct {
    VEC date, intercept, drift, step, ramp;
} NAME(trend);

/* Lane l gets x[first + l], with the position held within low..high. */
TARGET static inline VEC NAME(clipped)(const double *x, ptrdiff_t first, ptrdiff_t low,
                                       ptrdiff_t high) {
    VEC v = {0};
    if (first >= low && first + WIDTH - 1 <= high) return AT(x + first);
    for (int l = 0; l < WIDTH; l++)
        LANE(v, l) = x[first + l < low ? low : first + l > high ? high : first + l];
    return v;
}

TARGET static inline VEC NAME(residual)(const NAME(trend) *g, VEC y, VEC time) {
    VEC since = NAME(larger)(time - g->date, FILL(0)), after = -NAME(larger)(-since, FILL(-1));
    return (y - g->intercept - g->drift * time) - (g->step * after + g->ramp * since);
}

TARGET static inline VEC NAME(value)(const urt_shared *s, const NAME(trend) *g, ptrdiff_t t) {
    return NAME(residual)(g, FILL(s->y[t]), FILL(s->time[t]));
}

/* What subtracting a line adds to the sum of squares of `count` values centred on `middle`. */
TARGET static inline VEC NAME(segment)(VEC intercept, VEC drift, VEC count, VEC middle, VEC sum,
                                       VEC moment) {
    VEC centre = intercept + drift * middle;
    return count * (centre * centre + drift * drift * (count * count - 1.0) * (1.0 / 12))
           - 2.0 * (intercept * sum + drift * moment);
}

/* The sum of u * u, but for the last. */
TARGET static inline VEC NAME(squares)(const urt_shared *s, const NAME(trend) *g, ptrdiff_t date) {
    ptrdiff_t end = s->nobs - 1;
    VEC sum = NAME(clipped)(s->sums, date, 0, end), moment = NAME(clipped)(s->moments, date, 0, end);
    VEC before = NAME(segment)(g->intercept, g->drift, g->date, 0.5 * (g->date + 1.0), sum, moment);
    VEC after = NAME(segment)(g->intercept + g->step - g->ramp * g->date, g->drift + g->ramp,
                              (double)end - g->date, 0.5 * (g->date + (double)s->nobs),
                              s->sums[end] - sum, s->moments[end] - moment);
    return s->squares + before + after;
}

/* c[j] = the sum of u's changes times their lag j. Every term with the trend telescopes. */
TARGET static inline void NAME(lag_products)(const urt_shared *s, const NAME(trend) *g,
                                             ptrdiff_t date, ptrdiff_t k, VEC start, VEC last,
                                             VEC *c) {
    const double *y = s->y, *products = s->products + k * (k + 1) / 2;
    ptrdiff_t end = s->nobs - 1;
    VEC u = NAME(residual)(g, NAME(clipped)(y, date - 1, k, end),
                           NAME(clipped)(s->time, date - 1, k, end));
    for (ptrdiff_t j = 0; j <= k; j++) {
        VEC next = NAME(residual)(g, NAME(clipped)(y, date + j, k, end),
                                  NAME(clipped)(s->time, date + j, k, end));
        VEC before = NAME(clipped)(y, date - 1 - j, k - j, end - j);
        VEC at = NAME(clipped)(y, date - j, k - j, end - j);
        c[j] = products[j] - g->drift * ((y[end - j] - y[k - j]) + (last - start))
               - g->ramp * ((y[end - j] - before) + (last - u))
               - g->step * ((at - before) + (next - u));
        u = next;
    }
}

/* Eliminate the rows above from row j, four columns at a time. */
TARGET static inline void NAME(eliminate)(VEC *a, ptrdiff_t ld, ptrdiff_t j, ptrdiff_t columns,
                                          const VEC *inverse, VEC *weight) {
    VEC *row = a + j * ld;
    for (ptrdiff_t i = 0; i < j; i++) weight[i] = a[i * ld + j] * inverse[i];
    for (ptrdiff_t c = j; c < columns; c += 4) {
        VEC s0 = row[c], s1 = row[c + 1], s2 = row[c + 2], s3 = row[c + 3];
        const VEC *above = a + c;
        for (ptrdiff_t i = 0; i < j; i++, above += ld) {
            VEC w = weight[i];
            s0 -= w * above[0], s1 -= w * above[1], s2 -= w * above[2], s3 -= w * above[3];
        }
        row[c] = s0, row[c + 1] = s1, row[c + 2] = s2, row[c + 3] = s3;
    }
}

/* Fit the orders 0..k on the rows of order k. `fits` points at the column of `date` in a table of
   trends, whose rows are `stride` apart. */
TARGET static void NAME(fit_lanes)(const urt_shared *s, const double *fits, ptrdiff_t stride,
                                   ptrdiff_t date, ptrdiff_t k, urt_lanes *out, double *work) {
    const NAME(trend) g = {NAME(ramp)((double)date, 1), AT(fits), AT(fits + stride),
                           AT(fits + 2 * stride), AT(fits + 3 * stride)};
    /* The columns are the level, the lags, the change, two that pick out the level's coefficient
       and the sum of the lags', and three of padding. */
    const ptrdiff_t n = s->nobs, change = k + 1, ld = k + 7;
    VEC *a = (VEC *)(((uintptr_t)work + 63) & ~(uintptr_t)63);
    VEC *c = a + change * ld, *enters = c + change, *leaves = enters + change;
    VEC *inverse = leaves + change, *weight = inverse + change;
    const VEC zero = FILL(0), one = FILL(1);
    const VEC start = NAME(value)(s, &g, k), last = NAME(value)(s, &g, n - 1);
    const VEC squares = NAME(squares)(s, &g, date);

    VEC head = start, tail = last, level_squares = squares;
    for (ptrdiff_t j = 1; j <= k; j++) {
        VEC early = NAME(value)(s, &g, k - j), late = NAME(value)(s, &g, n - 1 - j);
        enters[j] = head - early, leaves[j] = tail - late;
        head = early, tail = late;
        level_squares -= early * early;
    }
    NAME(lag_products)(s, &g, date, k, start, last, c);

    VEC cross = 0.5 * (last * last - start * start - c[0]);
    a[0] = level_squares, a[change] = cross;
    for (ptrdiff_t j = 1; j <= k; j++)
        a[j] = cross += c[j - 1] + start * enters[j] - last * leaves[j];
    for (ptrdiff_t i = 0; i <= k; i++) {
        VEC *row = a + i * ld;
        if (i > 0) {
            const VEC *above = i == 1 ? c : row - ld, enter = enters[i], leave = leaves[i];
            for (ptrdiff_t j = i; j <= k; j++)
                row[j] = above[j - 1] + enter * enters[j] - leave * leaves[j];
            row[change] = c[i];
        }
        row[k + 2] = i ? zero : one, row[k + 3] = i ? one : zero;
        row[k + 4] = row[k + 5] = row[k + 6] = zero;
    }

    /* The greatest shortfall of a pivot from its floor. A NaN reaches `ssr` as well. */
    VEC shortfall = s->level_floor - level_squares;
    VEC ssr = c[0], slope = zero, variance = zero, lag_sum = zero;
    for (ptrdiff_t j = 0; j <= k; j++) {
        const VEC *row = a + j * ld;
        if (j > 0) {
            NAME(eliminate)(a, ld, j, k + 4, inverse, weight);
            shortfall = NAME(larger)(shortfall, s->floor - row[j]);
        }
        inverse[j] = 1.0 / row[j];
        VEC z = row[change] * inverse[j], gain = z * row[change];
        ssr -= gain, slope += z * row[k + 2], lag_sum += z * row[k + 3];
        variance += row[k + 2] * row[k + 2] * inverse[j];
        AT(out->ssr + j * WIDTH) = ssr;
        AT(out->gain + j * WIDTH) = gain;
        AT(out->slope + j * WIDTH) = slope;
    }
    AT(out->level_squares) = level_squares, AT(out->squares) = squares, AT(out->last) = last;
    AT(out->inverse) = variance, AT(out->lag_sum) = lag_sum;
    for (int l = 0; l < WIDTH; l++)
        out->accurate[l] = LANE(shortfall, l) < 0 && LANE(ssr, l) > s->floor;
}

#undef LANE
#undef VEC
#undef AT
#undef FILL
