from functools import partial

import statsmodels_ext_urt as urt


def examples():
    x = urt.Process().sample(60, rng=0)
    seasonal = (urt.hegy, urt.ocsb, urt.canova_hansen)
    return {
        **{test.__name__: partial(test, x, 4) for test in seasonal},
        **{test.__name__: partial(test, x) for test in (urt.leybourne, urt.range_unit_root_test)},
    }
