/* The backward pass of a likelihood's gradient, for the narrow bands of small models.

   It does the work of solve_upper, invert_band and the sum over dates at once. With the sizes
   known to the compiler, the corner of the inverse that it needs stays in registers. */

#include <stddef.h>

#if defined(__GNUC__)
#define URT_SPECIALISED static inline __attribute__((always_inline))
#define URT_UNROLL _Pragma("GCC unroll 6")
#else
#define URT_SPECIALISED static __forceinline
#define URT_UNROLL
#endif

enum { URT_WIDEST = 6 };

URT_SPECIALISED void sweep(double *band, double *x, ptrdiff_t nobs, ptrdiff_t p, int m, int width)
{
    /* The inverse and the solution at the places after the present one; index 0 is the present. */
    double corner[URT_WIDEST][URT_WIDEST] = {{0}}, later[URT_WIDEST] = {0};
    double sums[URT_WIDEST][URT_WIDEST] = {{0}};
    for (ptrdiff_t t = nobs - 1; t >= 0; t--) {
        URT_UNROLL for (int b = m - 1; b >= 0; b--) {
            double *column = band + (t * m + b) * width, lower[URT_WIDEST];
            const int length = width - b;
            double own = column[0], solved = x[t * m + b] * column[0];
            URT_UNROLL for (int d = width - 1; d > 0; d--) {
                later[d] = later[d - 1];
                URT_UNROLL for (int e = d; e > 0; e--) corner[d][e] = corner[d - 1][e - 1];
            }
            URT_UNROLL for (int d = length - 1; d > 0; d--) {
                lower[d] = t * m + b + d < nobs * m ? column[d] : 0;
                solved -= lower[d] * later[d];
            }
            URT_UNROLL for (int d = length - 1; d > 0; d--) {
                double entry = 0;
                URT_UNROLL for (int e = length - 1; e > 0; e--)
                    entry -= lower[e] * (e > d ? corner[e][d] : corner[d][e]);
                corner[d][0] = entry;
                own -= lower[d] * entry;
            }
            corner[0][0] = own;
            x[t * m + b] = later[0] = solved;
            URT_UNROLL for (int d = 0; d < length; d++) {
                sums[b][d] += corner[d][0] - solved * later[d];
                /* The dates from p on share their blocks, so they are summed into date p. */
                if (t <= p) {
                    column[d] = sums[b][d];
                    sums[b][d] = 0;
                }
            }
        }
    }
}

/* Returns 0, having done nothing, if the band is not one of these. */
static int sweep_narrow_band(double *band, double *x, ptrdiff_t nobs, ptrdiff_t p, ptrdiff_t m,
                             ptrdiff_t width)
{
    if (m == 1 && width == 2) sweep(band, x, nobs, p, 1, 2);
    else if (m == 2 && width == 4) sweep(band, x, nobs, p, 2, 4);
    else if (m == 2 && width == 6) sweep(band, x, nobs, p, 2, 6);
    else if (m == 3 && width == 6) sweep(band, x, nobs, p, 3, 6);
    else return 0;
    return 1;
}
