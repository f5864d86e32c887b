"""Run a kernel over many samples without returning to Python.

Arrays come as plain buffers, since memoryviews would triple the time to compile this module.
"""

from cpython.buffer cimport (
    PyBUF_C_CONTIGUOUS,
    PyBUF_RECORDS_RO,
    PyBuffer_Release,
    PyObject_GetBuffer,
)
from libc.math cimport NAN
from libc.string cimport memcpy, strcmp

from .draws.normal cimport bitgen_t, unwrap
from .draws.sampler cimport Sampler
from .interrupt cimport interrupted
from .kernel cimport LANES, Kernel, address, allocate, release, reraise
from .status cimport OK, RAISED


cdef extern from * nogil:
    """
    #if defined(__GNUC__)
    #define urt_prefetch(place) __builtin_prefetch(place)
    #else
    #define urt_prefetch(place)
    #endif
    """
    void prefetch "urt_prefetch"(const void* place)


cdef void* integers(object array, Py_ssize_t count, Py_ssize_t itemsize) except NULL:
    """The memory of a C-contiguous array of `count` integers; valid while the array lives."""
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS)
    cdef bint fits = view.itemsize == itemsize and view.len == count * itemsize
    cdef void* memory = view.buf
    PyBuffer_Release(&view)
    if not fits or array.dtype.kind != "i":
        raise ValueError(f"expected {count} contiguous integers of {itemsize} bytes")
    return memory


def replicate(Kernel kernel not None, Sampler sampler not None, list bit_generators,
              Py_ssize_t block, outputs, kept, Py_ssize_t skipped=0):
    """Fill each column of `kept` with the chosen outputs for one draw, or NaN if it fails.

    Each bit generator serves `block` draws in turn, after the first has made `skipped` of its own.
    """
    if (kernel.nobs, kernel.nseries) != (sampler.nobs, sampler.nseries):
        raise ValueError("the kernel and the sampler were built for different shapes")
    cdef Py_ssize_t i = 0, j, k, count, size = kernel.nobs * kernel.nseries
    cdef double spent = 0, cost = kernel.cost + sampler.cost
    cdef Py_ssize_t nkept = len(outputs), reps = kept.shape[1]
    cdef const Py_ssize_t* chosen = <Py_ssize_t*> integers(outputs, nkept, sizeof(Py_ssize_t))
    cdef double* draws = address(kept, nkept * reps)
    cdef bitgen_t* rng = NULL
    cdef Py_ssize_t lanes = LANES if kernel.lane_work else 1, nout = kernel.nout
    cdef Py_ssize_t room = max(kernel.nwork, kernel.lane_work, sampler.nwork)
    cdef double* x = allocate(lanes * (size + nout) + room)
    cdef double* out = x + lanes * size
    cdef double* work = out + lanes * nout
    cdef int status, done
    try:
        rng = unwrap(bit_generators[0]) if skipped else NULL
        with nogil:
            for _ in range(skipped):
                sampler.draw(rng, x, work)
            while i < reps:
                count = min(lanes, reps - i)
                for k in range(count):
                    if (skipped + i + k) % block == 0:
                        with gil:
                            rng = unwrap(bit_generators[(skipped + i + k) // block])
                    sampler.draw(rng, x + k * size, work)
                done = kernel.run_lanes(x, out, work) if count == LANES else 0
                for k in range(count):
                    status = OK if done >> k & 1 else kernel.run(x + k * size, out + k * nout, work)
                    reraise(status)
                    for j in range(nkept):
                        draws[j * reps + i + k] = out[k * nout + chosen[j]] if status == OK else NAN
                i += count
                if interrupted(&spent, count * cost):
                    reraise(RAISED)
    finally:
        release(x)


cdef void gather(const char** sources, Py_ssize_t count, Py_ssize_t stride, Py_ssize_t n,
                 double* x) noexcept nogil:
    """Copy n values from each source. Across a row first, where columns share lines of cache."""
    cdef Py_ssize_t k, t
    if stride == sizeof(double):
        for k in range(count):
            memcpy(x + k * n, sources[k], n * sizeof(double))
        return
    for t in range(n):
        # Rows far apart each miss the cache, and the processor does not foresee that.
        for k in range(0, count if t + 12 < n else 0, 8):
            prefetch(sources[k] + (t + 12) * stride)
        for k in range(count):
            x[k * n + t] = (<const double*> (sources[k] + t * stride))[0]


def evaluate_many(Kernel kernel not None, data, columns, starts, out, status):
    """Run the kernel on data[starts[i]:starts[i] + nobs, columns[i]] for each i."""
    cdef Py_ssize_t i = 0, j, k, some, n = kernel.nobs, m = kernel.nseries, count = len(starts)
    cdef double spent = 0, cost = kernel.cost
    cdef const Py_ssize_t* picked = <Py_ssize_t*> integers(columns, count * m, sizeof(Py_ssize_t))
    cdef const Py_ssize_t* first = <Py_ssize_t*> integers(starts, count, sizeof(Py_ssize_t))
    cdef int* codes = <int*> integers(status, count, sizeof(int))
    cdef double* outputs = address(out, count * kernel.nout)
    cdef double* x = NULL
    cdef const char** sources
    cdef double* work
    cdef int done = 0
    # The samples copied at once: enough to use whole lines of cache, and few enough to stay in it.
    cdef Py_ssize_t most = 4 * LANES if n * m <= 1000 else 1
    cdef Py_buffer view
    PyObject_GetBuffer(data, &view, PyBUF_RECORDS_RO)
    try:
        if view.ndim != 2 or strcmp(view.format, b"d") != 0:
            raise ValueError("expected an aligned float64 array of two dimensions")
        x = allocate(most * m * (n + 1) + max(kernel.nwork, kernel.lane_work))
        sources, work = <const char**> (x + most * m * n), x + most * m * (n + 1)
        with nogil:
            while i < count:
                some = min(most, count - i)
                for j in range(some * m):
                    sources[j] = <char*> view.buf + picked[i * m + j] * view.strides[1]
                    sources[j] += first[i + j // m] * view.strides[0]
                gather(sources, some * m, view.strides[0], n, x)
                for k in range(some):
                    if k % LANES == 0:
                        done = 0
                        if kernel.lane_work and k + LANES <= some:
                            done = kernel.run_lanes(x + k * m * n, outputs + i * kernel.nout, work)
                    codes[i] = OK
                    if not done >> k % LANES & 1:
                        codes[i] = kernel.screen_and_run(
                            x + k * m * n, outputs + i * kernel.nout, work
                        )
                    reraise(codes[i])
                    i += 1
                    if interrupted(&spent, cost):
                        reraise(RAISED)
    finally:
        release(x)
        PyBuffer_Release(&view)
