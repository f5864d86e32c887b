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
from libc.string cimport strcmp

from .draws.normal cimport bitgen_t, unwrap
from .draws.sampler cimport Sampler
from .interrupt cimport interrupted
from .kernel cimport Kernel, address, allocate, release, reraise
from .status cimport OK, RAISED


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
              Py_ssize_t block, outputs, kept):
    """Fill each column of `kept` with the chosen outputs for one draw, or NaN if it fails.

    Each bit generator serves `block` draws in turn.
    """
    if (kernel.nobs, kernel.nseries) != (sampler.nobs, sampler.nseries):
        raise ValueError("the kernel and the sampler were built for different shapes")
    cdef Py_ssize_t i, j, size = kernel.nobs * kernel.nseries
    cdef double spent = 0, cost = kernel.cost + sampler.cost
    cdef Py_ssize_t nkept = len(outputs), reps = kept.shape[1]
    cdef const Py_ssize_t* chosen = <Py_ssize_t*> integers(outputs, nkept, sizeof(Py_ssize_t))
    cdef double* draws = address(kept, nkept * reps)
    cdef bitgen_t* rng = NULL
    cdef double* x = allocate(size + kernel.nout + max(kernel.nwork, sampler.nwork))
    cdef double* out = x + size
    cdef double* work = out + kernel.nout
    cdef int status
    try:
        with nogil:
            for i in range(reps):
                if i % block == 0:
                    with gil:
                        rng = unwrap(bit_generators[i // block])
                sampler.draw(rng, x, work)
                status = kernel.run(x, out, work)
                reraise(status)
                for j in range(nkept):
                    draws[j * reps + i] = out[chosen[j]] if status == OK else NAN
                if interrupted(&spent, cost):
                    reraise(RAISED)
    finally:
        release(x)


def evaluate_many(Kernel kernel not None, data, columns, starts, out, status):
    """Run the kernel on data[starts[i]:starts[i] + nobs, columns[i]] for each i."""
    cdef Py_ssize_t i, j, t, n = kernel.nobs, m = kernel.nseries, count = len(starts)
    cdef double spent = 0, cost = kernel.cost
    cdef const Py_ssize_t* picked = <Py_ssize_t*> integers(columns, count * m, sizeof(Py_ssize_t))
    cdef const Py_ssize_t* first = <Py_ssize_t*> integers(starts, count, sizeof(Py_ssize_t))
    cdef int* codes = <int*> integers(status, count, sizeof(int))
    cdef double* outputs = address(out, count * kernel.nout)
    cdef double* x = NULL
    cdef const char* column
    cdef Py_buffer view
    PyObject_GetBuffer(data, &view, PyBUF_RECORDS_RO)
    try:
        if view.ndim != 2 or strcmp(view.format, b"d") != 0:
            raise ValueError("expected an aligned float64 array of two dimensions")
        x = allocate(n * m + kernel.nwork)
        with nogil:
            for i in range(count):
                for j in range(m):
                    column = <char*> view.buf + picked[i * m + j] * view.strides[1]
                    for t in range(n):
                        x[j * n + t] = (<double*> (column + (first[i] + t) * view.strides[0]))[0]
                codes[i] = kernel.screen_and_run(x, outputs + i * kernel.nout, x + n * m)
                reraise(codes[i])
                if interrupted(&spent, cost):
                    reraise(RAISED)
    finally:
        release(x)
        PyBuffer_Release(&view)
