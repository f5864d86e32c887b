cdef enum:
    # Nanoseconds of work between two looks, each of which takes the GIL.
    PATIENCE = 30000000


# Look now. If the work is to stop, the exception is left set and the answer is true.
cdef bint must_stop() noexcept nogil


cdef inline bint interrupted(double* spent, double cost) noexcept nogil:
    # Count `cost` rough nanoseconds into `spent`, which starts at 0, and look when it is time.
    # On true, a kernel returns RAISED at once.
    spent[0] += cost
    if spent[0] < PATIENCE:
        return False
    spent[0] = 0
    return must_stop()
