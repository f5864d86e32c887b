"""Cointegration.

Whole calls on random walks of 200 observations: three for Johansen, two for Phillips-Ouliaris.
"""

from arch.unitroot.cointegration import phillips_ouliaris
from statsmodels.tsa.vector_ar.vecm import coint_johansen

import statsmodels_ext_urt as urt

from ..harness import SPEED, print_table, versus


def calls():
    data = urt.Process().sample(200, 3, rng=0)
    y, x = data[:, 0], data[:, 1]

    def peer():
        return coint_johansen(data, 0, 1)

    yield versus("coint_johansen", lambda: urt.coint_johansen(data, 0, 1), "statsmodels", peer)
    yield versus(
        "johansen, a p-value for each rank", lambda: urt.johansen(data).details, "statsmodels", peer
    )
    yield versus(
        "phillips_ouliaris",
        lambda: urt.phillips_ouliaris(y, x).pvalue,
        "arch",
        lambda: phillips_ouliaris(y, x).pvalue,
    )


if __name__ == "__main__":
    print_table(SPEED, calls())
