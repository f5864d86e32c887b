"""Stop long work: on Ctrl-C in the main thread, and in a worker when its caller has given up."""

from cpython.exc cimport PyErr_CheckSignals

import threading


cdef extern from "Python.h":
    # Declared so that Cython leaves an exception set, and hands us NULL.
    void* call "PyObject_CallNoArgs"(void* function)
    void Py_XDECREF(void* value)


class Abandoned(BaseException):
    """Unwinds a worker whose results nobody waits for. Like Ctrl-C, it is no `Exception`."""


cdef object worker = threading.local()


def stop_when(event):
    """Make this thread's checkpoints raise once the `threading.Event` is set."""
    worker.event = event


def checkpoint():
    """Raise if the work of this thread is to stop."""
    PyErr_CheckSignals()
    event = getattr(worker, "event", None)
    if event is not None and event.is_set():
        raise Abandoned


cdef object look = checkpoint


cdef bint must_stop() noexcept nogil:
    cdef void* answer
    with gil:
        answer = call(<void*> look)
        Py_XDECREF(answer)
    return answer == NULL
