"""Panels.

Rejections at 5%, in per cent, as size of the default p-value / size of the textbook's / power of
the default. Size is from 2,000 panels with one bootstrap draw each, pooled (standard error 0.7).
Power is from 300, against a root of 1 - 5/T, or for Hadri an added walk with steps of 3/T. "Factor"
correlates the units at 0.5, and "ragged" cuts up to a fifth from each end of each. The textbook has
no ragged LLC or HT, and its size is from 300 panels (2,000 for CIPS).
"""

from itertools import product

import numpy as np
import pandas as pd

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.monte_carlo import draw_statistics
from statsmodels_ext_urt._families.panel import declarations, study
from statsmodels_ext_urt._families.panel.draws import common_signs
from statsmodels_ext_urt._inputs.units import Units, read_units

from ..harness import print_table

LAGS = (None, "c", "AIC", 1)


def declared(nobs):
    return [
        declarations.ips(*LAGS, False),
        declarations.llc(*LAGS, False),
        declarations.fisher(urt.adfuller, "choi", False, {}, nobs),
        declarations.cips(*LAGS),
        declarations.harris_tzavalis("c", False),
        declarations.hadri("c", 0, False),
    ]


def panels(shape, design, kind, is_null, count, seed):
    (nunits, nobs), ar = shape.values.shape, 0.4 * (design == "AR(0.4)")
    process = urt.Process(rho=1 if is_null else 1 - 5 / nobs, ar=ar)
    if kind == "stationary":
        process = urt.Process(rho=0, ar=ar, walk_scale=0 if is_null else 3 / nobs)
    for each in process.sample(nobs, count * (nunits + 1), rng=seed).T.reshape(count, -1, nobs):
        values = (each[1:] + each[0] * (design == "Factor")) * shape.observed
        yield Units(shape.frame, shape.columns, values, shape.starts, shape.stops, False)


def figures(test, kernel, samples):
    """Each panel's outputs, and those of one draw from its bootstrap."""
    own = [kernel.evaluate(units.values)[1] for units, _ in samples]
    outputs = range(kernel.nout)
    drawn = [draw_statistics(kernel, s, outputs, 1, (i,))[:, 0] for i, (_, s) in enumerate(samples)]
    sign = 1 if test.tail == "lower" else -1
    both = (test.named(np.array(each).T) for each in (own, drawn))
    return own, *(sign * test.combine(samples[0][0], each) for each in both)


def textbook_size(test, kernel, samples, outputs, statistics):
    units = samples[0][0]
    if test.has_factor:
        walks = urt.Process()._sampler(kernel.nobs, kernel.nseries)
        draws = test.named(draw_statistics(kernel, walks, range(kernel.nout), 2000, (19,)))
        return np.mean(statistics < np.quantile(test.combine(units, draws), 0.05))
    rejected = []
    for (units, _), own, statistic in list(zip(samples, outputs, statistics, strict=True))[:300]:
        if (law := test.textbook(units, test.named(np.array(own)[:, None]))) is None:
            return np.nan
        rejected.append((law.cdf(statistic) if test.tail == "lower" else law.sf(-statistic)) < 0.05)
    return np.mean(rejected)


def row(design, nunits, nobs):
    rng, time = np.random.default_rng(nunits + nobs), np.arange(nobs)[:, None]
    first, cut = rng.integers(0, 3, (2, nunits)) * (nobs // 10) * (design == "Ragged")
    frame = pd.DataFrame(rng.standard_normal((nobs, nunits)))
    shape, cells, kept = (
        read_units(frame.mask((time < first) | (time >= nobs - cut)), False),
        [],
        {},
    )
    for test in declared(nobs):
        kernel, rates = study.evaluate(test, shape)[1], []
        for is_null, count in ((True, 2000), (False, 300)):
            if (key := (test.kind, is_null)) not in kept:
                drawn = panels(shape, design, *key, count, rng)
                kept[key] = [(units, common_signs(units, test.kind, 1)) for units in drawn]
            outputs, own, draws = figures(test, kernel, kept[key])
            rates.append(np.mean(own < np.quantile(draws, 0.05)))
            rates += [textbook_size(test, kernel, kept[key], outputs, own)] if is_null else []
        cells.append(f"{100 * rates[0]:.1f} / {100 * rates[1]:.0f} / {100 * rates[2]:.0f}")
    return [design, nunits, nobs, *(cell.replace("nan", "-") for cell in cells)]


if __name__ == "__main__":
    cases = product(("Independent", "Factor", "Ragged", "AR(0.4)"), (10, 50), (25, 100))
    print_table(
        ["Units", "N", "T", *(test.label for test in declared(25))], (row(*c) for c in cases)
    )
