"""Run a kernel over many samples without returning to Python."""

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport NAN

from .base cimport Kernel, allocate, release, reraise
from .normal cimport bitgen_t, unwrap
from .sampler cimport Sampler
from .status cimport OK


cdef Py_ssize_t runs_between_signals(double cost):
    """About a twentieth of a second of work, after which Ctrl-C gets its chance."""
    return 1 + <Py_ssize_t> (5e7 / (cost + 1))


def replicate(Kernel kernel not None, Sampler sampler not None, list bit_generators,
              Py_ssize_t block, const Py_ssize_t[::1] outputs, double[:, ::1] kept):
    """Fill each column of `kept` with the chosen outputs for one draw, or NaN if it fails.

    Each bit generator serves `block` draws in turn.
    """
    if (kernel.nobs, kernel.nseries) != (sampler.nobs, sampler.nseries):
        raise ValueError("the kernel and the sampler were built for different shapes")
    cdef Py_ssize_t i, j, size = kernel.nobs * kernel.nseries
    cdef Py_ssize_t stretch = runs_between_signals(kernel.cost + sampler.cost)
    cdef bitgen_t* rng = NULL
    cdef double* x = allocate(size + kernel.nout + max(kernel.nwork, sampler.nwork))
    cdef double* out = x + size
    cdef double* work = out + kernel.nout
    cdef int status
    try:
        with nogil:
            for i in range(kept.shape[1]):
                if i % block == 0:
                    with gil:
                        rng = unwrap(bit_generators[i // block])
                sampler.draw(rng, x, work)
                status = kernel.run(x, out, work)
                reraise(status)
                for j in range(outputs.shape[0]):
                    kept[j, i] = out[outputs[j]] if status == OK else NAN
                if (i + 1) % stretch == 0:
                    with gil:
                        PyErr_CheckSignals()
    finally:
        release(x)


def evaluate_many(Kernel kernel not None, const double[:, :] data,
                  const Py_ssize_t[:, ::1] columns, const Py_ssize_t[::1] starts,
                  double[:, ::1] out, int[::1] status):
    """Run the kernel on data[starts[i]:starts[i] + nobs, columns[i]] for each i."""
    cdef Py_ssize_t i, j, t, n = kernel.nobs, size = n * kernel.nseries
    cdef Py_ssize_t stretch = runs_between_signals(kernel.cost)
    cdef double* x = allocate(size + kernel.nwork)
    try:
        with nogil:
            for i in range(starts.shape[0]):
                for j in range(kernel.nseries):
                    for t in range(n):
                        x[j * n + t] = data[starts[i] + t, columns[i, j]]
                status[i] = kernel.screen_and_run(x, &out[i, 0], x + size)
                reraise(status[i])
                if (i + 1) % stretch == 0:
                    with gil:
                        PyErr_CheckSignals()
    finally:
        release(x)
