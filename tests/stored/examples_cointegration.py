from functools import partial

import statsmodels_ext_urt as urt


def examples():
    x = urt.Process(rho=0.5, beta=2).sample(60, rng=0)
    pairs = (urt.phillips_ouliaris, urt.gregory_hansen, urt.cointegrating_regression)
    return {
        **{test.__name__: partial(test, *x.T) for test in pairs},
        **{test.__name__: partial(test, x) for test in (urt.johansen, urt.coint_report)},
    }
