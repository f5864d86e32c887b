/* The hot loops, written once for vectors of WIDTH doubles. vector.pxd documents them. */

#if WIDTH > 1
typedef double NAME(vec) __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));
#define LANE(v, l) ((v)[l])
#else
typedef double NAME(vec);
#define LANE(v, l) (v)
#endif
#define VEC NAME(vec)
#define AT(p) (*(VEC *)(p))

TARGET static inline VEC NAME(ramp)(double first, double step) {
    VEC v = {0};
    for (int l = 0; l < WIDTH; l++) LANE(v, l) = first + l * step;
    return v;
}

TARGET static inline VEC NAME(fill)(double value) {
    VEC v = {0};
    for (int l = 0; l < WIDTH; l++) LANE(v, l) = value;
    return v;
}

TARGET static inline double NAME(total)(VEC v) {
#if WIDTH == 4
    return (v[0] + v[2]) + (v[1] + v[3]);
#elif WIDTH == 2
    return v[0] + v[1];
#else
    return v;
#endif
}

TARGET static inline VEC NAME(larger)(VEC a, VEC b) {
#if WIDTH == 4
    return _mm256_max_pd(a, b);
#else
    for (int l = 0; l < WIDTH; l++) LANE(a, l) = LANE(a, l) > LANE(b, l) ? LANE(a, l) : LANE(b, l);
    return a;
#endif
}

TARGET static double NAME(dot)(const double *a, const double *b, ptrdiff_t n) {
    VEC s0 = {0}, s1 = {0}, s2 = {0}, s3 = {0};
    ptrdiff_t i = 0;
    for (; i + 4 * WIDTH <= n; i += 4 * WIDTH) {
        s0 += AT(a + i) * AT(b + i);
        s1 += AT(a + i + WIDTH) * AT(b + i + WIDTH);
        s2 += AT(a + i + 2 * WIDTH) * AT(b + i + 2 * WIDTH);
        s3 += AT(a + i + 3 * WIDTH) * AT(b + i + 3 * WIDTH);
    }
    for (; i + WIDTH <= n; i += WIDTH) s0 += AT(a + i) * AT(b + i);
    double sum = NAME(total)((s0 + s1) + (s2 + s3));
    for (; i < n; i++) sum += a[i] * b[i];
    return sum;
}

/* Four lags at once share the loads of a. */
TARGET static inline void NAME(add_four_lags)(const double *a, const double *b, ptrdiff_t n,
                                              double *out) {
    VEC s0 = {0}, s1 = {0}, s2 = {0}, s3 = {0}, t0 = {0}, t1 = {0}, t2 = {0}, t3 = {0};
    ptrdiff_t i = 0;
    for (; i + 2 * WIDTH <= n; i += 2 * WIDTH) {
        VEC u = AT(a + i), v = AT(a + i + WIDTH);
        const double *p = b + i, *q = b + i + WIDTH;
        s0 += u * AT(p), s1 += u * AT(p - 1), s2 += u * AT(p - 2), s3 += u * AT(p - 3);
        t0 += v * AT(q), t1 += v * AT(q - 1), t2 += v * AT(q - 2), t3 += v * AT(q - 3);
    }
    double r0 = NAME(total)(s0 + t0), r1 = NAME(total)(s1 + t1);
    double r2 = NAME(total)(s2 + t2), r3 = NAME(total)(s3 + t3);
    for (; i < n; i++)
        r0 += a[i] * b[i], r1 += a[i] * b[i - 1], r2 += a[i] * b[i - 2], r3 += a[i] * b[i - 3];
    out[0] += r0, out[1] += r1, out[2] += r2, out[3] += r3;
}

TARGET static void NAME(lagged_dots)(const double *a, const double *b, ptrdiff_t n,
                                     ptrdiff_t lags, double *out) {
    const ptrdiff_t chunk = 1024; /* stays in the first-level cache across the lags */
    for (ptrdiff_t j = 0; j <= lags; j++) out[j] = 0;
    for (ptrdiff_t i = 0; i < n; i += chunk) {
        ptrdiff_t size = n - i < chunk ? n - i : chunk, j = 0;
        for (; j + 3 <= lags; j += 4) NAME(add_four_lags)(a + i, b + i - j, size, out + j);
        for (; j <= lags; j++) out[j] += NAME(dot)(a + i, b + i - j, size);
    }
}

TARGET static void NAME(add_scaled)(double factor, const double *x, double *y, ptrdiff_t n) {
    ptrdiff_t i = 0;
    for (; i + WIDTH <= n; i += WIDTH) AT(y + i) += factor * AT(x + i);
    for (; i < n; i++) y[i] += factor * x[i];
}

TARGET static void NAME(subtract)(const double *a, const double *b, double *out, ptrdiff_t n) {
    ptrdiff_t i = 0;
    for (; i + WIDTH <= n; i += WIDTH) AT(out + i) = AT(a + i) - AT(b + i);
    for (; i < n; i++) out[i] = a[i] - b[i];
}

TARGET static int NAME(extent)(const double *x, ptrdiff_t n, double *low, double *high) {
    VEC top = NAME(fill)(-HUGE_VAL), bottom = top, poison = {0};
    ptrdiff_t i = 0;
    for (; i + 2 * WIDTH <= n; i += 2 * WIDTH) {
        VEC u = AT(x + i), v = AT(x + i + WIDTH);
        top = NAME(larger)(top, NAME(larger)(u, v));
        bottom = NAME(larger)(bottom, NAME(larger)(-u, -v));
        poison += u * 0.0 + v * 0.0; /* NaN if either is not finite */
    }
    double lo = HUGE_VAL, hi = -HUGE_VAL, bad = NAME(total)(poison);
    for (int l = 0; l < WIDTH; l++) {
        hi = LANE(top, l) > hi ? LANE(top, l) : hi;
        lo = -LANE(bottom, l) < lo ? -LANE(bottom, l) : lo;
    }
    for (; i < n; i++) {
        hi = x[i] > hi ? x[i] : hi;
        lo = x[i] < lo ? x[i] : lo;
        bad += x[i] * 0.0;
    }
    *low = lo, *high = hi;
    return bad == 0;
}

TARGET static void NAME(moments)(const double *x, ptrdiff_t n, double *out) {
    double first = -0.5 * (n - 1);
    VEC t = NAME(ramp)(first, 1), s0 = {0}, s1 = {0}, s2 = {0};
    ptrdiff_t i = 0;
    for (; i + 2 * WIDTH <= n; i += 2 * WIDTH, t += 2.0 * WIDTH) {
        VEC next = t + 1.0 * WIDTH, u = AT(x + i), v = AT(x + i + WIDTH);
        VEC tu = t * u, tv = next * v;
        s0 += u + v, s1 += tu + tv, s2 += t * tu + next * tv;
    }
    double r0 = NAME(total)(s0), r1 = NAME(total)(s1), r2 = NAME(total)(s2);
    for (; i < n; i++) {
        double time = first + i;
        r0 += x[i], r1 += time * x[i], r2 += time * time * x[i];
    }
    out[0] = r0, out[1] = r1, out[2] = r2;
}

TARGET static void NAME(remove_polynomial)(const double *x, ptrdiff_t n, double factor,
                                           double first, const double *c, double *out) {
    double c0 = c[0], c1 = c[1], c2 = c[2];
    VEC t = NAME(ramp)(first, 1);
    ptrdiff_t i = 0;
    for (; i + WIDTH <= n; i += WIDTH, t += 1.0 * WIDTH)
        AT(out + i) = (AT(x + i) * factor - c0) - t * (c1 + c2 * t);
    for (; i < n; i++) out[i] = (x[i] * factor - c0) - (first + i) * (c1 + c2 * (first + i));
}

TARGET static ptrdiff_t NAME(cholesky)(double *a, ptrdiff_t size, ptrdiff_t ld,
                                       const double *floor) {
    for (ptrdiff_t j = 0; j < size; j++) {
        double *row = a + j * ld, inverse = 0;
        /* Whole vectors only: the few entries left of the diagonal are never read back. */
        ptrdiff_t start = j - j % WIDTH;
        for (ptrdiff_t c = start; c < size; c += WIDTH) {
            VEC even = AT(row + c), odd = {0};
            const double *above = a;
            ptrdiff_t i = 0;
            for (; i + 2 <= j; i += 2, above += 2 * ld) {
                even -= above[j] * AT(above + c);
                odd -= above[ld + j] * AT(above + ld + c);
            }
            if (i < j) even -= above[j] * AT(above + c);
            even += odd;
            if (c == start) {
                double pivot = LANE(even, j - start);
                if (!(pivot > floor[j])) return j;
                inverse = 1 / sqrt(pivot);
            }
            AT(row + c) = even * inverse;
        }
    }
    return size;
}

#if WIDTH == 4
/* Spelt out, since GCC has the one intrinsic for this only from version 10. */
TARGET static inline __m256d NAME(two_layers)(const double *edge, uint64_t low, uint64_t high) {
    __m256d first = _mm256_castpd128_pd256(_mm_loadu_pd(edge + (low & 1023)));
    return _mm256_insertf128_pd(first, _mm_loadu_pd(edge + (high & 1023)), 1);
}
#endif

TARGET static ptrdiff_t NAME(ziggurat_core)(const uint64_t *bits, ptrdiff_t n, const double *edge,
                                            double *out, int *outside) {
    ptrdiff_t i = 0, count = 0;
    /* The top 52 bits make a double in [2, 4); the lowest 10 pick the layer. */
#if WIDTH == 4
    const __m256i exponent = _mm256_set1_epi64x(0x4000000000000000LL);
    for (; i + 4 <= n; i += 4) {
        __m256i raw = _mm256_srli_epi64(_mm256_loadu_si256((const __m256i *)(bits + i)), 12);
        __m256d uniform = _mm256_castsi256_pd(_mm256_or_si256(raw, exponent)) - 3.0;
        __m256d a = NAME(two_layers)(edge, bits[i], bits[i + 2]);
        __m256d b = NAME(two_layers)(edge, bits[i + 1], bits[i + 3]);
        __m256d x = uniform * _mm256_unpacklo_pd(a, b);
        __m256d size = _mm256_andnot_pd(_mm256_set1_pd(-0.0), x);
        int mask = _mm256_movemask_pd(_mm256_cmp_pd(size, _mm256_unpackhi_pd(a, b), _CMP_GE_OQ));
        _mm256_storeu_pd(out + i, x);
        for (; mask; mask &= mask - 1) outside[count++] = (int)i + __builtin_ctz(mask);
    }
#endif
    for (; i < n; i++) {
        uint64_t raw = (bits[i] >> 12) | 0x4000000000000000ULL;
        const double *layer = edge + (bits[i] & 1023);
        double uniform;
        memcpy(&uniform, &raw, sizeof uniform);
        out[i] = (uniform - 3.0) * layer[0];
        if (fabs(out[i]) >= layer[1]) outside[count++] = (int)i;
    }
    return count;
}

#undef LANE
#undef VEC
#undef AT
