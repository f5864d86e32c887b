"""Importing.

The time that the package adds to importing statsmodels' ``stattools``.
"""

import statistics
import subprocess
import sys

SCRIPT = """
from time import perf_counter as now
start = now()
import statsmodels.tsa.stattools
middle = now()
import statsmodels_ext_urt
print(middle - start, now() - middle)
"""

runs = [subprocess.check_output([sys.executable, "-c", SCRIPT]).split() for _ in range(7)]
theirs, ours = (statistics.median(map(float, times)) for times in zip(*runs, strict=True))
print(f"statsmodels {theirs:.2f} s; we add {1e3 * ours:.0f} ms, or {ours / theirs:.0%}")
