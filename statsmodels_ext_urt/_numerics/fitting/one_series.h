/* products.h, for one series. */

#include <stddef.h>

#define INLINE static inline
#define VEC double
#define NAME(name) one_##name
#include "products.h"
