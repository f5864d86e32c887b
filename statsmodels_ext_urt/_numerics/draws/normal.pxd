from libc.stdint cimport uint64_t


cdef extern from "numpy/random/bitgen.h":
    ctypedef struct bitgen_t:
        void* state
        uint64_t (*next_uint64)(void* state) noexcept nogil
        double (*next_double)(void* state) noexcept nogil


# The C side of a NumPy bit generator; valid while the generator lives.
cdef bitgen_t* unwrap(object bit_generator) except NULL

cdef void fill_normal(bitgen_t* rng, double* out, Py_ssize_t n) noexcept nogil
