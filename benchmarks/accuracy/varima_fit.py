"""The VARIMA fit.

The first table sets our maximum beside that of statsmodels' ``VARMAX``, each from its default
starts, on 200 samples with random coefficients, 2 or 3 series, orders up to (2, 1) and T from 60 to
200. The second gives the coverage of 95% intervals on 1,000 samples of a bivariate VARIMA(1, 1, 1)
with a drift.
"""

import numpy as np
from joblib import Parallel, delayed

import statsmodels_ext_urt as urt

from ..harness import print_table


def gap(seed):
    import warnings

    from statsmodels.tsa.statespace.varmax import VARMAX

    warnings.simplefilter("ignore")
    rng = np.random.default_rng([14, seed])
    m, (p, q) = rng.integers(2, 4), [(1, 1), (0, 1), (1, 0), (2, 1), (1, 1), (0, 2)][seed % 6]

    def matrices(count, most):
        draws = rng.standard_normal((count, m, m))
        return [
            each * rng.uniform(0.2, most) / np.linalg.norm(each, 2) / count for each in draws
        ] or ()

    process = urt.Process(
        rho=0, ar=matrices(p, 0.95), ma=matrices(q, 1), sigma=0.5 + 0.5 * np.eye(m)
    )
    x, trend = process.sample(int(rng.integers(60, 201)), rng=rng), "nc"[seed // 6 % 2]
    ours = urt.VARIMA(x, (p, 0, q), trend=trend).fit()
    return ours.llf - VARMAX(x, order=(p, q), trend=trend).fit(
        disp=False, cov_type="none"
    ).llf, ours.converged


def coverage():
    ar, ma = np.array([[0.5, 0.2], [-0.2, 0.4]]), np.array([[-0.4, 0.1], [0.2, -0.5]])
    process = urt.Process(ar=ar, ma=-ma, sigma=[[1, 0.5], [0.5, 2]], drift=0.3)
    truth = np.r_[0.3, 0.3, ar.ravel(), ma.ravel(), 1, 0.5, 2]
    covered = []
    for x in process.sample(300, 1000, rng=14).transpose(2, 0, 1):
        low, high = urt.VARIMA(x, (1, 1, 1), trend="c").fit().conf_int().to_numpy().T
        covered.append((low < truth) & (truth < high))
    return 100 * np.mean(covered, axis=0)


if __name__ == "__main__":
    gaps, converged = np.array(Parallel(-1)(delayed(gap)(seed) for seed in range(200))).T
    rates = (np.mean(each) for each in (gaps >= -1e-3, gaps > 0.1, converged))
    head = ["At least VARMAX's, less 0.001", "Higher by 0.1", "Converged"]
    print_table(head, [[f"{100 * rate:.1f}%" for rate in rates]])
    rates = coverage()
    print_table(
        ["T", "Least coverage", "Greatest"], [[300, f"{rates.min():.1f}%", f"{rates.max():.1f}%"]]
    )
