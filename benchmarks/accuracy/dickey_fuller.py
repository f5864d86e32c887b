"""ADF, KPSS, the recursive tests and Engle-Granger.

Rejections in per cent, at 5% and with ``pvalue="auto"`` unless a table says otherwise.
"""

from functools import partial

import numpy as np

import statsmodels_ext_urt as urt

from ..harness import print_table

WHITE, WALK = urt.Process(rho=0), urt.Process()
# All but the first lie between or beyond the tables' lengths.
LENGTHS = (15, 22, 37, 66, 120, 280, 700, 3000)
CALLS = {
    **{f"adfuller {t}": partial(urt.adfuller, regression=t) for t in ("n", "c", "ct", "ctt")},
    **{f"kpss {t}": partial(urt.kpss, regression=t) for t in ("c", "ct")},
    **{
        f"{name} {terms}": partial(urt.recursive_adf, regression=terms, transform=name)
        for terms, names in [("c", ["shin-so", "taylor"]), ("ct", ["taylor", "chang", "adhoc"])]
        for name in names
    },
}


def rates(test, nobs, process=None, reps=100_000, levels=(0.05,), pvalue="auto", **options):
    study = urt.simulate(
        test,
        nobs,
        process=process,
        reps=reps,
        rng=nobs,
        n_jobs=-1,
        progress=False,
        pvalue=pvalue,
        **options,
    )
    return [100 * study.rejection_rate(level) for level in levels]


def span(values):
    return f"{min(values):.2f} to {max(values):.2f}"


def sizes():
    for name, test in CALLS.items():
        is_kpss = name.startswith("kpss")
        no_lags = partial(test, **{"nlags" if is_kpss else "maxlag": 0})
        found = np.array(
            [rates(t, n, levels=(0.05, 0.01)) for t in (test, no_lags) for n in LENGTHS]
        )
        power = [
            rates(test, nobs, WALK if is_kpss else urt.Process(rho=rho), 20_000)[0]
            for nobs, rho in ((20, 0), (30, 0.5), (100, 0.9))
        ]
        yield [name, span(found[:, 0]), span(found[:, 1]), *(f"{p:.0f}" for p in power)]


def against_statsmodels():
    for name in ("adfuller c", "adfuller ct", "kpss c", "kpss ct"):
        found = (
            rates(CALLS[name], n, reps=50_000, pvalue="statsmodels")[0]
            for n in (20, 30, 50, 100, 250)
        )
        yield [name, *(f"{rate:.1f}" for rate in found)]


def readings():
    for name, process in (("white noise", WHITE), ("random walk", WALK)):
        words = urt.report(process.sample(100, 5000, rng=1)).to_frame()["reading"]
        kinds = ("favours stationarity", "favours a unit root", "conflict", "inconclusive")
        yield [name, *(f"{100 * words.str.contains(kind).mean():.1f}" for kind in kinds)]


def cointegration():
    for nseries in (2, 3, 6, 12):
        cells = []
        for nobs in (37, 120):
            size = rates(urt.coint, nobs, reps=50_000, nseries=nseries)[0]
            pvalues = []
            for seed in range(1000):
                data = WALK.sample(nobs, nseries, rng=seed)
                y0 = data[:, 1:].sum(axis=1) + urt.Process(rho=0.5).sample(nobs, rng=1000 + seed)
                pvalues.append(urt.coint(y0, data[:, 1:], pvalue="auto").pvalue)
            cells.append(f"{size:.1f} / {100 * np.mean(np.array(pvalues) <= 0.05):.0f}")
        yield [nseries, *cells]


if __name__ == "__main__":
    print_table(
        ["Test", "Size at 5%", "Size at 1%", "Power, T = 20", "T = 30", "T = 100"],
        sizes(),
        "Size over T = 15 to 3,000, with and without lags (100,000 draws each), and power against "
        "the roots 0, 0.5 and 0.9, or for KPSS a walk:",
    )
    print_table(
        ["Test", "T = 20", "30", "50", "100", "250"],
        against_statsmodels(),
        "Size with statsmodels' p-values, on 50,000 draws:",
    )
    print_table(
        ["Series", "stationarity", "unit root", "conflict", "inconclusive"],
        readings(),
        "The readings of `report`, on 5,000 series of 100:",
    )
    print_table(
        ["Series", "T = 37", "T = 120"],
        cointegration(),
        "`coint`: size on 50,000 draws / power on 1,000, against AR(0.5) deviations:",
    )
