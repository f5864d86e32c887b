"""Draw the README's picture into the file given."""

import sys

import numpy as np
from matplotlib import pyplot as plt

import statsmodels_ext_urt as urt

figure, (left, right) = plt.subplots(1, 2, figsize=(11, 3.3), layout="constrained")
lengths = [20, 30, 50, 100, 250]
for method, label in (("statsmodels", "statsmodels"), ("auto", 'pvalue="auto"')):
    studies = (urt.simulate(urt.adfuller, n, reps=50_000, pvalue=method) for n in lengths)
    left.semilogx(lengths, [100 * study.rejection_rate() for study in studies], "o-", label=label)
left.set_xticks(lengths, lengths)
left.minorticks_off()
left.set(title="True random walks that a 5% ADF test rejects", xlabel="observations", ylabel="%")
left.set_ylim(0)
left.legend(frameon=False)
output = np.log(urt.datasets.nelson_plosser()["industrial_production"])
urt.zivot_andrews(output, regression="ct", pvalue="auto").plot(ax=right)
figure.savefig(sys.argv[1], dpi=90, metadata={"Software": None})
