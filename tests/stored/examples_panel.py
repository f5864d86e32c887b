from functools import partial

import statsmodels_ext_urt as urt


def examples():
    x = urt.Process().sample(30, 4, rng=0)
    return {
        f"panel_{f.__name__}": partial(f, x, reps=19) for f in (urt.panel.llc, urt.panel.report)
    }
