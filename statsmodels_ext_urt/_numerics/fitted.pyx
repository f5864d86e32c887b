"""The kernel of tests that fit a model."""

from libc.string cimport memcpy

import numpy as np

from .kernel cimport Kernel, address
from .status cimport OK, RAISED


cdef extern from "Python.h":
    void PyErr_SetObject(object kind, object error)


cdef class FittedKernel(Kernel):
    """Calls `compute(values)`, which needs SciPy's optimiser and so the GIL.

    It returns the status and the outputs, or after a failure the one number that locates it.
    """

    cdef object compute

    def __init__(self, Py_ssize_t nobs, Py_ssize_t nseries, Py_ssize_t nout, double cost, compute):
        self.nobs, self.nseries, self.nout = nobs, nseries, nout
        self.cost = cost
        self.compute = compute

    cdef int call(self, const double* x, double* out) except -1:
        cdef Py_ssize_t size = self.nobs * self.nseries
        values = np.empty((self.nseries, self.nobs))
        memcpy(address(values, size), x, size * sizeof(double))
        status, outputs = self.compute(values)
        size = self.nout if status == OK else 1
        memcpy(out, address(outputs, size), size * sizeof(double))
        return status

    cdef int call_and_keep_error(self, const double* x, double* out) noexcept:
        try:
            return self.call(x, out)
        except BaseException as error:
            raised = error
        PyErr_SetObject(type(raised), raised)
        return RAISED

    cdef int run(self, const double* x, double* out, double* work) noexcept nogil:
        with gil:
            return self.call_and_keep_error(x, out)
