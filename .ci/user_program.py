"""A user's program, which must pass ``mypy --strict``.

Under that flag an ignore that is not needed is an error, so each marks a mistake that mypy catches.
"""

import numpy as np

import statsmodels_ext_urt as urt

a, b = np.random.default_rng(0).standard_normal((2, 100)).cumsum(axis=1)

pvalue: float = urt.dfgls(a, regression="ct", autolag="BIC", pvalue="simulate").pvalue
statistic, pvalue, critical = urt.coint(a, b)
print(urt.coint(a, b).coefficients, urt.report(a).as_latex())

urt.dfgls(a, regression="cc")  # type: ignore[arg-type]
print(urt.coint(a, b).coeficients)  # type: ignore[attr-defined]
