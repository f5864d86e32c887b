/* Compile loops.h for any processor and, on x86-64, again for AVX2 with FMA. */
#ifndef URT_DISPATCH_H
#define URT_DISPATCH_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define NAME(f) f##_portable
#define TARGET
#if defined(__GNUC__)
#define WIDTH 2
#else
#define WIDTH 1
#endif
#include "loops.h"
#undef NAME
#undef TARGET
#undef WIDTH

static int urt_wide = 0;

#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#include <immintrin.h>
#define NAME(f) f##_avx2
#define TARGET __attribute__((target("avx2,fma")))
#define WIDTH 4
#include "loops.h"
#undef NAME
#undef TARGET
#undef WIDTH
#define URT_HAS_AVX2() (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
#define URT_PICK(f) (urt_wide ? f##_avx2 : f##_portable)
#else
#define URT_HAS_AVX2() 0
#define URT_PICK(f) f##_portable
#endif

#endif
