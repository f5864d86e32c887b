"""Tests of several series.

Rejections at 5%, in per cent, of m series of T observations. Where a model is fitted, size is from
1,000 draws (standard error 0.7) and power from 200, shocks are correlated at 0.5, and "Failed"
counts the draws with no result.
"""

import sys

import numpy as np
from scipy.signal import lfilter
from statsmodels.tsa.vector_ar.vecm import coint_johansen

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine.declaration import plan_without_data

from .. import harness

SEED = 2012
#: Draws under the null and under the alternative, where a model is fitted.
SIZE_REPS, POWER_REPS = 1_000, 200


def percent(rate):
    return f"{100 * rate:.1f}"


def described(options):
    return ", ".join(f"{name}={value!r}" for name, value in options.items()) or "default"


def shocks(rng, nobs, nseries):
    """Standard normal, with a correlation of 0.5 between any two columns."""
    return (rng.standard_normal((nobs, nseries)) + rng.standard_normal((nobs, 1))) / np.sqrt(2)


def arma(rng, nobs, nseries, ar=0.0, ma=0.0):
    """`ar` and `ma` are one coefficient, or one for each column."""
    ar, ma = np.broadcast_to(ar, nseries), np.broadcast_to(ma, nseries)
    errors = shocks(rng, nobs + 100, nseries).T
    columns = [lfilter([1, b], [1, -a], e) for a, b, e in zip(ar, ma, errors, strict=True)]
    return np.column_stack(columns)[100:]


def plain():
    cases = [
        (urt.noninvertibility, {}),
        (urt.noninvertibility, {"theta": 0.9}),
        (urt.nyblom_harvey, {}),
        (urt.nyblom_harvey, {"regression": "ct"}),
        (urt.seasonal_stability, {"period": 7}),
        (urt.seasonal_stability, {"period": 4, "trend": "common", "harmonics": 0}),
    ]
    shapes = [(1, 30), (2, 30), (5, 30), (2, 107), (3, 77), (5, 263), (3, 1100)]
    rows = []
    for test, options in cases:
        row = [test.__name__, described(options)]
        for nseries, nobs in shapes:
            walk = urt.Process(rho=0, walk_scale=10 / nobs)
            size, power = (
                urt.simulate(
                    test, nobs, nseries=nseries, process=process, reps=reps, rng=SEED,
                    progress=False, **options,
                ).rejection_rate()
                for process, reps in ((None, 40_000), (walk, 2_000))
            )  # fmt: skip
            row.append(f"{percent(size)} ({100 * power:.0f})")
        rows.append(row)
    caption = (
        "Nothing fitted: size on 40,000 draws of m × T (standard error 0.1), and in parentheses "
        "power against added walks whose steps are 10 / T of the noise."
    )
    head = ["Test", "Options", *(f"{m} × {nobs}" for m, nobs in shapes)]
    harness.print_table(head, rows, caption)


def trends(reps=10_000):
    ratios, rows = [0.001, 0.01, 0.1, 1, 10, 1000], []
    for nseries, count, nobs in [(2, 1, 50), (2, 1, 200), (3, 1, 100), (4, 3, 100)]:
        rng, row = np.random.default_rng(SEED), [nseries, count, nobs]
        for ratio in ratios:
            rates = []
            for walks, draws in ((count, reps), (count + 1, reps // 10)):
                x = rng.standard_normal((draws, nobs, nseries))
                x[..., :walks] += ratio**0.5 * rng.standard_normal((draws, nobs, walks)).cumsum(1)
                rates.append(
                    np.mean([urt.nyblom_harvey(y, n_trends=count).pvalue <= 0.05 for y in x])
                )
            row.append(f"{percent(rates[0])} ({100 * rates[1]:.0f})")
        rows.append(row)
    caption = (
        "`nyblom_harvey`, by the ratio of the trends' step variance to the noise's: size on 10,000 "
        "draws (0.2), and in parentheses power against one more trend."
    )
    harness.print_table(["Series", "n_trends", "T", *map(str, ratios)], rows, caption)


def results(test, draw, reps, options):
    """Each sample with its result, and the number of fits that gave none."""
    rng, done = np.random.default_rng([SEED, reps]), []
    for _ in range(reps):
        x = draw(rng)
        try:
            done.append((x, test(x, **options)))
        except urt.DataError:
            continue
    return done, reps - len(done)


def fitted(nobs=100):
    cases = [
        (urt.noninvertibility, 1, 0.5, 0, {"order": (1, 0)}),
        (urt.noninvertibility, 1, 0, -0.5, {"order": (0, 1)}),
        (urt.noninvertibility, 2, (0.5, 0.2), 0, {"order": (1, 0)}),
        (urt.noninvertibility, 2, 0, 0.5, {"order": (0, 1)}),
        (urt.noninvertibility, 2, 0.5, 0.3, {"order": (1, 1)}),
        (urt.noninvertibility, 4, 0.5, 0, {"order": (1, 0)}),
        (urt.noninvertibility, 2, 0.5, 0, {"order": (1, 0), "column": 0}),
        (urt.seasonal_stability, 2, 0.5, 0, {"order": (1, 0), "period": 4}),
        (urt.seasonal_stability, 1, 0.5, 0, {"order": (1, 0), "period": 12}),
        (urt.noninvertibility, 1, 0.8, 0, {"order": (1, 0)}),
        (urt.noninvertibility, 1, 0, -0.8, {"order": (0, 1)}),
    ]
    rows = []
    for test, nseries, ar, ma, options in cases:
        gap = np.zeros(options.get("period", 1) - 1)

        def draw(rng, theta=1.0, nseries=nseries, ar=ar, ma=ma, gap=gap, options=options):
            x, tested = arma(rng, nobs, nseries, ar, ma), 1 if "column" in options else nseries
            x[:, :tested] = lfilter([1, *gap, -theta], [1, *gap, -1], x[:, :tested], axis=0)
            return x

        null, failed = results(test, draw, SIZE_REPS, options)
        power = [
            r.reject() for _, r in results(test, lambda g: draw(g, 0.8), POWER_REPS, options)[0]
        ]
        others = sum(r.details["pvalue"] <= 0.05 for _, r in null) / len(null)
        sizes = [percent(others[name]) if name in others else "-" for name in ("T2", "T1")]
        size = percent(np.mean([r.reject() for _, r in null]))
        row = [test.__name__, described(options), nseries, ar, ma, size, *sizes]
        rows.append([*row, f"{100 * np.mean(power):.0f}", failed])
    head = ["Test", "Options", "m", "AR", "MA", "Size", "T2", "T1", "Power", "Failed"]
    caption = (
        "A fitted model at T = 100: size of the default statistic and of the other two, and power "
        "against θ = 0.8."
    )
    harness.print_table(head, rows, caption)


def system(nobs, ar, nseries=2, rank=1, drift=0.0, feedback=0.0, noise=0.0):
    """`rank` series that equal the sum of the others plus AR(1) deviations, and one that lacks
    one relation. Each trend takes up `feedback` of the last deviation."""

    def draw(rng):
        x = arma(rng, nobs + 1, nseries, [ar] * rank + [0] * (nseries - rank))
        steps = x[1:, rank:] + drift + feedback * x[:-1, :1]
        walks = steps.cumsum(0) + noise * rng.standard_normal(steps.shape)
        return np.hstack([x[1:, :rank] + walks.sum(1, keepdims=True), walks])

    def broken(rng):
        x = draw(rng)
        x[:, 0] = rng.standard_normal(nobs).cumsum()
        return x

    return draw, broken


def johansen_finds_fewer(x, rank):
    """Whether the 5% trace test, with one lagged difference, stops short of `rank`."""
    found = coint_johansen(x, 0, 1)
    return (found.trace_stat <= found.trace_stat_crit_vals[:, 1])[:rank].any()


def coint():
    cases = [
        ("white noise", 100, {"ar": 0}, {}),
        ("AR(0.5)", 100, {"ar": 0.5}, {}),
        ("AR(0.5), drift", 100, {"ar": 0.5, "drift": 0.5}, {}),
        ("AR(0.5), feedback", 100, {"ar": 0.5, "feedback": 0.2}, {}),
        ("AR(0.5), 3 series", 100, {"ar": 0.5, "nseries": 3, "rank": 2}, {"rank": 2}),
        ("AR(0.5)", 100, {"ar": 0.5}, {"beta": 1}),
        ("noisy trend", 100, {"ar": 0, "noise": 1}, {"form": "common-trends", "order": (0, 0)}),
        ("AR(0.5)", 200, {"ar": 0.5}, {}),
        ("AR(0.9)", 200, {"ar": 0.9}, {}),
    ]
    rows = []
    for name, nobs, design, options in cases:
        row, failures = [name, nobs, described(options)], 0
        for draw, reps in zip(system(nobs, **design), (SIZE_REPS, POWER_REPS), strict=True):
            done, failed = results(urt.varima_coint, draw, reps, options)
            peer = [johansen_finds_fewer(x, options.get("rank", 1)) for x, _ in done]
            row += [percent(np.mean([r.reject() for _, r in done])), percent(np.mean(peer))]
            failures += failed
        rows.append([*row, failures])
    head = ["Deviations", "T", "Options", "Size", "Johansen", "Power", "Johansen", "Failed"]
    caption = (
        "`varima_coint`: power is against a first series that is an unrelated walk. The Johansen "
        "columns give how often statsmodels' trace test, with one lag, finds a lower rank."
    )
    harness.print_table(head, rows, caption)


def refitted(nobs=100):
    cases = [
        ("white noise", 0, {"form": "unrestricted", "order": (0, 0)}),
        ("AR(0.5)", 0.5, {"form": "unrestricted"}),
        ("AR(0.5)", 0.5, {"statistic": "T2"}),
    ]
    rows = []
    for name, ar, options in cases:
        procedure = plan_without_data(urt.varima_coint, nobs, 2, options).procedure
        thesis = urt.critical_values(urt.varima_coint, nobs, pvalue="inverse-gaussian", **options)
        row, failures = [name, described(options)], 0
        for draw, reps in zip(system(nobs, ar), (SIZE_REPS, POWER_REPS), strict=True):
            rng, again = np.random.default_rng([SEED, reps]), np.empty((1, 2, nobs))
            statistics, redrawn = [], []
            for _ in range(reps):
                status, outputs = procedure.kernel.evaluate(draw(rng).T.copy())
                failures += bool(status)
                if not status:
                    statistics.append(outputs[0])
                    judged = procedure.judged_by([outputs[i] for i in procedure.conditions])
                    judged.null.process._sampler(nobs, 2).fill(rng.bit_generator, again)
                    status, outputs = judged.kernel.evaluate(again)
                    redrawn += [] if status else outputs[:1]
            points = np.quantile(redrawn, 0.95), thesis["5%"]
            row += [percent(np.mean(np.array(statistics) > point)) for point in points]
        rows.append([*row, failures])
    head = ["Deviations", "Options", "Size", "Thesis's law", "Power", "Thesis's law", "Failed"]
    caption = (
        "Its refitting bootstrap at T = 100, judged by pooling one draw from each sample, beside "
        "the law of Díaz Vela (2012)."
    )
    harness.print_table(head, rows, caption)


def ranks(nobs=200, reps=100):
    rows = []
    for nseries, rank in [(2, 0), (2, 1), (3, 1), (3, 2)]:
        draw = system(nobs, 0.5, nseries, max(rank, 1))[not rank]
        found = [result.rank for _, result in results(urt.coint_rank, draw, reps, {})[0]]
        shares = [f"{100 * found.count(r) / reps:.0f}" if r <= nseries else "-" for r in range(4)]
        rows.append([nseries, rank, *shares])
    caption = "The rank that `coint_rank` finds, in 100 draws of T = 200 with AR(0.5) deviations."
    harness.print_table(["Series", "True rank", "Found 0", "1", "2", "3"], rows, caption)


if __name__ == "__main__":
    for part in (plain, trends, fitted, coint, refitted, ranks):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
