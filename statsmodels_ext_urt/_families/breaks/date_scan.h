/* The autoregressions of a series detrended at several neighbouring break dates, one date to a
   vector lane, at a cost that does not grow with the length. Compiled as dispatch.h does. */
#ifndef URT_DATE_SCAN_H
#define URT_DATE_SCAN_H

#if defined(__GNUC__) /* only dispatch.h's helpers are used */
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-variable"
#endif
#include "dispatch.h"

/* What all dates share. */
typedef struct {
    const double *y;
    ptrdiff_t nobs;
    /* time[t] = t + 1; sums[t] and moments[t] add up y and time * y before position t. */
    const double *time, *sums, *moments;
    /* The sum of y * y, but for the last. */
    double squares;
    /* From k * (k + 1) / 2: the products of the changes with their lags 0..k, on order k's rows. */
    const double *products;
    /* A sum of squared levels, or any other pivot, that is not above these is not accurate. */
    double level_floor, floor;
} urt_shared;

/* Each array has an entry for each lane; the first three, for each order and lane. */
typedef struct {
    double *ssr, *gain, *slope;
    double level_squares[4], squares[4], last[4], inverse[4], lag_sum[4];
    int accurate[4];
} urt_lanes;

#define NAME(f) f##_portable
#define TARGET
#if defined(__GNUC__)
#define WIDTH 2
#else
#define WIDTH 1
#endif
#include "date_lanes.h"
#undef NAME
#undef TARGET
#undef WIDTH

#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#define NAME(f) f##_avx2
#define TARGET __attribute__((target("avx2,fma")))
#define WIDTH 4
#include "date_lanes.h"
#undef NAME
#undef TARGET
#undef WIDTH
#define URT_LANES(wide) ((wide) ? 4 : 2)
#define URT_FIT_LANES(lanes, ...) \
    ((lanes) == 4 ? fit_lanes_avx2 : fit_lanes_portable)(__VA_ARGS__)
#else
#define URT_LANES(wide) ((int)(sizeof(vec_portable) / sizeof(double)))
#define URT_FIT_LANES(lanes, ...) fit_lanes_portable(__VA_ARGS__)
#endif

/* Doubles of scratch space for fit_lanes. */
#define URT_LANES_WORK(k) (8 + 4 * (((k) + 1) * ((k) + 7) + 5 * ((k) + 1)))

#endif
