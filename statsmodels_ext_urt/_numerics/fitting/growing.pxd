# A least-squares polynomial through a stretch that grows by one observation at a time,
# t = 1, 2, ..., and sums of squares that follow it. They are updated from the prediction errors,
# as in Welford's variance, so no large sums cancel.

# level + slope * t.
ctypedef struct Line:
    double level
    double slope

ctypedef struct GrowingFit:
    Line line
    # What the last observation added to the line.
    Line step
    double ssr
    # Whether there is a term in t**2, its coefficient, and what the last observation added to it.
    bint curved
    double curve
    double bend

# The squares of terms w, each a sum of residuals that falls by z0 * level + z1 * slope when the
# line gains that much: their total, the sums of z * w, and the sums of z * z. Likewise
# z2 goes with the curve.
ctypedef struct Squares:
    double total
    double w0
    double w1
    double z00
    double z01
    double z11
    double w2
    double z02
    double z12
    double z22


cdef inline GrowingFit no_fit() noexcept nogil:
    return GrowingFit(Line(0, 0), Line(0, 0), 0, False, 0, 0)


cdef inline Squares no_squares() noexcept nogil:
    return Squares(0, 0, 0, 0, 0, 0, 0, 0, 0, 0)


cdef inline double residual(const Line* line, double value, double t) noexcept nogil:
    return value - line.level - line.slope * t


cdef inline void observe(GrowingFit* fit, double value, double t, int degree) noexcept nogil:
    cdef double error, unit
    fit.curved = degree == 2
    if fit.curved:
        error = residual(&fit.line, value, t) - fit.curve * t * t
        unit = error / (t * (t + 1) * (t + 2))
        fit.step.level = 3 * (t + 1) * (t + 2) * unit
        fit.step.slope = -(24 * t + 18) * unit
        fit.bend = 30 * unit
        fit.line.slope += fit.step.slope
        fit.curve += fit.bend
        fit.ssr += error * unit * ((t - 1) * (t - 2) * (t - 3))
    elif degree:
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


cdef inline void follow(Squares* squares, const GrowingFit* fit) noexcept nogil:
    """Follow the last change of the fit."""
    cdef double w2
    move(squares, &fit.step)
    if fit.curved:
        w2 = squares.w2 - (squares.z02 * fit.step.level + squares.z12 * fit.step.slope)
        squares.w2 = w2 - squares.z22 * fit.bend
        squares.total -= fit.bend * (w2 + squares.w2)
        squares.w0 -= squares.z02 * fit.bend
        squares.w1 -= squares.z12 * fit.bend


cdef inline void add_term(Squares* squares, const GrowingFit* fit, double w, double z0, double z1,
                          double z2) noexcept nogil:
    squares.total += w * w
    squares.w0 += z0 * w
    squares.w1 += z1 * w
    squares.z00 += z0 * z0
    squares.z01 += z0 * z1
    squares.z11 += z1 * z1
    if fit.curved:
        squares.w2 += z2 * w
        squares.z02 += z0 * z2
        squares.z12 += z1 * z2
        squares.z22 += z2 * z2


cdef inline void follow_running_sums(Squares* squares, const GrowingFit* fit,
                                     double t) noexcept nogil:
    """Keep the squared running sums of the residuals, of which the newest is always zero."""
    follow(squares, fit)
    add_term(squares, fit, 0, t, 0.5 * t * (t + 1), t * (t + 1) * (2 * t + 1) / 6)


cdef inline double follow_windows(Squares* squares, const GrowingFit* fit, const double* last,
                                  Py_ssize_t stride, Py_ssize_t t, Py_ssize_t width) noexcept nogil:
    """Keep the squared sums of the residuals over the windows of `bartlett` that end by t.

    Returns those of the windows that hang over the end. `last` points to observation t.
    """
    cdef Py_ssize_t j, count = min(t, width)
    cdef double total = 0, overhang = 0, middle = t - 0.5 * (count - 1)
    for j in range(count):
        overhang += total * total
        total += residual(&fit.line, last[-j * stride], t - j)
        if fit.curved:
            total -= fit.curve * (t - j) * (t - j)
    follow(squares, fit)
    add_term(squares, fit, total, count, count * middle,
             count * (middle * middle + (count * count - 1) / 12.0))
    return overhang
