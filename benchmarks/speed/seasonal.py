"""Seasonal tests.

Whole calls on 20 years of months. uroot, which needs R, is timed in its own process. The weekly and
hourly rows are first calls, with their simulation.
"""

import shutil
import subprocess
import time

from pmdarima.arima import OCSBTest
from statsmodels.tsa import stattools

import statsmodels_ext_urt as urt

from ..harness import SPEED, best_times, compared, print_table, versus

_IN_R = """y <- ts(scan("stdin", quiet=TRUE), frequency=12)
f <- function() uroot::hegy.test(y, deterministic=c(1,0,1), lag.method="AIC", maxlag=15)
invisible(f()); cat(min(replicate(10, system.time(f())[[3]])))"""


def calls():
    y = urt.Process().sample(240, rng=0)
    if shutil.which("Rscript"):
        run = {"input": " ".join(map(str, y)), "text": True, "capture_output": True}
        theirs = float(subprocess.run(["Rscript", "-e", _IN_R], check=True, **run).stdout)
        (ours,) = best_times(lambda: urt.hegy(y, 12).details)
        yield compared("hegy, a p-value for each row", ours, "uroot", theirs)
    peer = OCSBTest(12).estimate_seasonal_differencing_term
    yield versus("ocsb", lambda: urt.ocsb(y, 12), "pmdarima", lambda: peer(y))
    for name in ("leybourne", "range_unit_root_test"):
        ours, peer = getattr(urt, name), getattr(stattools, name)
        yield versus(name, lambda f=ours: f(y), "statsmodels", lambda f=peer: f(y))
    for name, period, nobs in [("weeks, 10 years", 52, 520), ("hours, 1 year", 24, 8760)]:
        x, start = urt.Process().sample(nobs, rng=0), time.process_time()
        assert urt.hegy(x, period).details["pvalue"].notna().all()
        ours = time.process_time() - start
        (once,) = best_times(lambda x=x: stattools.adfuller(x), rounds=2)
        yield compared(f"hegy, {name}", ours, "300 of statsmodels' adfuller", 300 * once)


if __name__ == "__main__":
    print_table(SPEED, calls())
