# A least-squares line through a stretch that grows by one observation at a time, t = 1, 2, ...,
# and sums of squares that follow it. They are updated from the prediction errors, as in Welford's
# variance, so no large sums cancel.

# level + slope * t.
ctypedef struct Line:
    double level
    double slope

ctypedef struct GrowingFit:
    Line line
    # What the last observation added to the line.
    Line step
    double ssr

# The squares of terms w, each a sum of residuals that falls by z0 * level + z1 * slope when the
# line gains that much: their total, the sums of z * w, and the sums of z * z.
ctypedef struct Squares:
    double total
    double w0
    double w1
    double z00
    double z01
    double z11


cdef inline GrowingFit no_fit() noexcept nogil:
    return GrowingFit(Line(0, 0), Line(0, 0), 0)


cdef inline Squares no_squares() noexcept nogil:
    return Squares(0, 0, 0, 0, 0, 0)


cdef inline double residual(const Line* line, double value, double t) noexcept nogil:
    return value - line.level - line.slope * t


cdef inline void observe(GrowingFit* fit, double value, double t, bint trend) noexcept nogil:
    cdef double error, unit
    if trend:
        error = residual(&fit.line, value, t)
        unit = 1 / (t * (t + 1))
        fit.step.level = error * (-2 * (t + 1) * unit)
        fit.step.slope = error * (6 * unit)
        fit.line.slope += fit.step.slope
        fit.ssr += error * error * ((t - 1) * (t - 2) * unit)
    else:
        error = value - fit.line.level
        fit.step.level = error * (1 / t)
        fit.ssr += error * (error - fit.step.level)
    fit.line.level += fit.step.level


cdef inline void move(Squares* squares, const Line* step) noexcept nogil:
    """Follow a change of the line."""
    cdef double w0 = squares.w0 - (squares.z00 * step.level + squares.z01 * step.slope)
    cdef double w1 = squares.w1 - (squares.z01 * step.level + squares.z11 * step.slope)
    squares.total -= step.level * (squares.w0 + w0) + step.slope * (squares.w1 + w1)
    squares.w0 = w0
    squares.w1 = w1


cdef inline void add_term(Squares* squares, double w, double z0, double z1) noexcept nogil:
    squares.total += w * w
    squares.w0 += z0 * w
    squares.w1 += z1 * w
    squares.z00 += z0 * z0
    squares.z01 += z0 * z1
    squares.z11 += z1 * z1


cdef inline void follow_running_sums(Squares* squares, const GrowingFit* fit,
                                     double t) noexcept nogil:
    """Keep the squared running sums of the residuals, of which the newest is always zero."""
    move(squares, &fit.step)
    add_term(squares, 0, t, 0.5 * t * (t + 1))


cdef inline double follow_windows(Squares* squares, const GrowingFit* fit, const double* last,
                                  Py_ssize_t stride, Py_ssize_t t, Py_ssize_t width) noexcept nogil:
    """Keep the squared sums of the residuals over the windows of `bartlett` that end by t.

    Returns those of the windows that hang over the end. `last` points to observation t.
    """
    cdef Py_ssize_t j, count = min(t, width)
    cdef double total = 0, overhang = 0
    for j in range(count):
        overhang += total * total
        total += residual(&fit.line, last[-j * stride], t - j)
    move(squares, &fit.step)
    add_term(squares, total, count, count * (t - 0.5 * (count - 1)))
    return overhang
