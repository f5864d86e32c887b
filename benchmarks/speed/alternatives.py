"""Bubbles, two breaks and mean reversion.

"NumPy" is the plain scan in ``tests/reference``, timed once.
"""

from timeit import timeit

from arch.unitroot import VarianceRatio

import statsmodels_ext_urt as urt
from tests.reference import scans

from ..harness import SPEED, best_times, compared, duration, peak_memory, print_table, versus


def calls():
    y = urt.Process().sample(400, rng=0)
    for name, ours, plain in [
        ("explosive, T = 400", lambda: urt.explosive(y), lambda: scans.backward_sup_adf(y, 0, 40)),
        (
            "lee_strazicich, T = 100",
            lambda: urt.lee_strazicich(y[:100]),
            lambda: scans.lee_strazicich(y[:100], 12),
        ),
    ]:
        yield compared(name, *best_times(ours), "NumPy", timeit(plain, number=1))
    yield versus(
        "variance_ratio, T = 400",
        lambda: urt.variance_ratio(y, 4),
        "arch",
        lambda: VarianceRatio(y, 4).pvalue,
    )


if __name__ == "__main__":
    print_table(SPEED, calls())
    daily = urt.Process().sample(5040, rng=0)
    (seconds,) = best_times(lambda: urt.explosive(daily), rounds=2)
    memory = peak_memory(lambda: urt.explosive(daily)) / daily.nbytes
    print(
        f"`explosive` on 20 years of days takes {duration(seconds)} and {memory:.0f} times their "
        "memory."
    )
