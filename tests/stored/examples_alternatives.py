from functools import partial

import statsmodels_ext_urt as urt


def examples():
    x = urt.Process().sample(50, rng=0)
    tests = (
        urt.explosive,
        urt.lee_strazicich,
        urt.variance_ratio,
        urt.fourier_adf,
        urt.fourier_kpss,
    )
    return {test.__name__: partial(test, x) for test in tests}
