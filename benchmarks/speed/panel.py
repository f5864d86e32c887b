"""Panels.

`panel.ips` with its 999 draws on 100 dates, beside one loop of `adfuller` over the units.
"""

from statsmodels.tsa import stattools

import statsmodels_ext_urt as urt

from ..harness import SPEED, best_times, compared, print_table


def calls():
    data = urt.Process().sample(100, 1000, rng=0)
    for count in (100, 1000):
        ours, once = best_times(
            lambda n=count: urt.panel.ips(data[:, :n], progress=False),
            lambda: stattools.adfuller(data[:, 0]),
            rounds=1,
        )
        yield compared(f"ips, {count:,} units", ours, "statsmodels loop", count * once)


if __name__ == "__main__":
    print_table(SPEED, calls())
