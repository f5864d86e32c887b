"""The standard error of a relation.

How often, in per cent, the 95% interval of `cointegrating_regression` covers the slope, on 1,000
pairs (standard error 0.7 near 95), with its median half-width in parentheses. "Textbook" gives
``nlags`` by the rule of Andrews (1991). With feedback, the shocks of the deviations and of the
regressor are correlated at 0.5.
"""

import numpy as np
from scipy.signal import lfilter

import statsmodels_ext_urt as urt

from ..harness import print_table

#: The length, the AR and MA coefficients of the deviations, and the feedback.
DESIGNS = [
    (30, [0.3], 0, 0),
    (60, [0.5], 0, 0),
    (100, [0.8], 0, 0),
    (400, [0.5], 0, 0),
    (400, [0.93], 0, 0),
    (400, [0.95], -0.7, 0),
    (200, [1.3, -0.5], 0, 0),
    (200, [0.4, 0, 0, 0.4], 0, 0),
    (100, [0.8], 0, 0.5),
    (400, [0.93], 0, 0.5),
]


def intervals(rng, nobs, ar, ma, feedback):
    steps, own = rng.standard_normal((2, nobs + 200))
    shocks = feedback * steps + (1 - feedback**2) ** 0.5 * own
    x = steps[200:].cumsum()
    y = x + lfilter([1, ma], [1, *-np.array(ar)], shocks)[200:]
    fits = [urt.cointegrating_regression(y, x, method=each) for each in ("dols", "fmols")]
    fits.append(urt.cointegrating_regression(y, x, nlags=fits[1].nlags))
    return [fit.conf_int().iloc[0] for fit in fits]


def row(nobs, ar, ma, feedback):
    rng = np.random.default_rng(1993)
    low, high = np.array([intervals(rng, nobs, ar, ma, feedback) for _ in range(1000)]).T
    figures = zip(((low < 1) & (high > 1)).mean(axis=1), np.median(high - low, axis=1), strict=True)
    cells = (f"{100 * share:.1f} ({width / 2:.2f})" for share, width in figures)
    return [nobs, ", ".join(map(str, ar)), ma, "yes" if feedback else "no", *cells]


if __name__ == "__main__":
    head = ["T", "AR", "MA", "Feedback", "DOLS", "FMOLS", "Textbook DOLS"]
    print_table(head, (row(*design) for design in DESIGNS))
