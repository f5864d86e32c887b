"""Standard normal draws from NumPy's bit generators.

The ziggurat of Marsaglia and Tsang (2000), with 1,024 layers and separate bits for the layer
and the value. Its common case has no branch and runs on vectors, which NumPy's does not.
"""

from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.math cimport M_PI, copysign, erfc, exp, log, log1p, sqrt
from libc.stdint cimport uint64_t

from numpy.random import SFC64

from ..vector cimport ziggurat_core

cdef enum:
    LAYERS = 1024
    BATCH = 256

# Layer i is edge[i] wide and spans the heights height[i] to height[i + 1].
cdef double edge[LAYERS + 1]
cdef double height[LAYERS + 1]


cdef bint stack_layers(double tail) noexcept:
    """Stack layers of equal area on a tail; false if they reach the peak too early."""
    cdef double base = exp(-0.5 * tail * tail)
    cdef double area = tail * base + sqrt(M_PI / 2) * erfc(tail / sqrt(2.0))
    cdef int i
    edge[0], edge[1], edge[LAYERS] = area / base, tail, 0
    height[0], height[1] = 0, base
    for i in range(1, LAYERS):
        height[i + 1] = height[i] + area / edge[i]
        if height[i + 1] > 1:
            return False
        if i + 1 < LAYERS:
            edge[i + 1] = sqrt(-2 * log(height[i + 1]))
    return True


cdef void build_ziggurat() noexcept:
    cdef double low = 3, high = 5
    while high - low > 1e-15:
        if stack_layers((low + high) / 2):
            high = (low + high) / 2
        else:
            low = (low + high) / 2
    stack_layers(high)


build_ziggurat()


cdef bitgen_t* unwrap(object bit_generator) except NULL:
    return <bitgen_t*> PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")


cdef inline void sfc64(uint64_t* state, uint64_t* bits, Py_ssize_t count) noexcept nogil:
    """The next outputs of Doty-Humphrey's generator, with its state in registers."""
    cdef uint64_t a = state[0], b = state[1], c = state[2], counter = state[3], output
    cdef Py_ssize_t i
    for i in range(count):
        output = a + b + counter
        counter += 1
        a, b, c = b ^ (b >> 11), c + (c << 3), ((c << 24) | (c >> 40)) + output
        bits[i] = output
    state[0], state[1], state[2], state[3] = a, b, c, counter


cdef void* inlined_generator() except? NULL:
    """NumPy's function for SFC64, if `sfc64` does just what it does; a call costs twice as much."""
    generators = SFC64(1), SFC64(1)
    cdef bitgen_t* ours = unwrap(generators[0])
    cdef bitgen_t* theirs = unwrap(generators[1])
    cdef uint64_t bits[8]
    sfc64(<uint64_t*> ours.state, bits, 8)
    for i in range(8):
        if bits[i] != theirs.next_uint64(theirs.state):
            return NULL
    return <void*> theirs.next_uint64


cdef void* INLINED = inlined_generator()


cdef double settle(bitgen_t* rng, uint64_t bits, double x) noexcept nogil:
    """Finish a draw that fell outside the core of its layer."""
    cdef Py_ssize_t layer
    cdef double excess, level
    cdef int outside
    while True:
        layer = bits & (LAYERS - 1)
        while layer == 0:
            excess = -log1p(-rng.next_double(rng.state)) / edge[1]
            if -2 * log1p(-rng.next_double(rng.state)) > excess * excess:
                return copysign(edge[1] + excess, x)
        level = height[layer] + rng.next_double(rng.state) * (height[layer + 1] - height[layer])
        if level < exp(-0.5 * x * x):
            return x
        bits = rng.next_uint64(rng.state)
        if ziggurat_core(&bits, 1, edge, &x, &outside) == 0:
            return x


cdef void fill_normal(bitgen_t* rng, double* out, Py_ssize_t n) noexcept nogil:
    cdef uint64_t bits[BATCH]
    cdef int outside[BATCH]
    cdef bitgen_t source = rng[0]
    cdef Py_ssize_t i, count
    while n > 0:
        count = min(n, <Py_ssize_t> BATCH)
        if <void*> source.next_uint64 == INLINED:
            sfc64(<uint64_t*> source.state, bits, count)
        else:
            for i in range(count):
                bits[i] = source.next_uint64(source.state)
        for i in range(ziggurat_core(bits, count, edge, out, outside)):
            out[outside[i]] = settle(rng, bits[outside[i]], out[outside[i]])
        out += count
        n -= count
