from functools import partial

import statsmodels_ext_urt as urt


def examples():
    process = urt.Process(rho=0.5, beta=1.5, sigma=[[1, 0.5], [0.5, 1]])
    model = partial(urt.VARIMA, process.sample(60, rng=0), (0, 1, 1), fixed={"ma.L1[y2,y1]": 0})
    return {
        "VARIMA": model,
        "VARIMAResults": lambda: model().fit(),
        "Process-system": lambda: process,
    }
