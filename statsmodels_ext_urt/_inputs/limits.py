"""Limits on the work of one call, checked before anything is allocated."""

#: Lags of an autoregression; its factor takes lags**2 memory and lags**3 time.
MAX_LAGS = 1_000
#: Replications of one simulation or bootstrap; each statistic kept takes 8 bytes.
MAX_REPS = 100_000_000
#: Values in one simulated sample, or in all those that `Process.sample` returns.
MAX_SIMULATED_VALUES = 100_000_000
#: Values in the design matrices that `adfuller` keeps for `store=` and `regresults=`.
MAX_STORED_VALUES = 200_000_000
#: Columns whose ordered pairs `coint_pairs` tests.
MAX_PAIRED_SERIES = 3_000
#: Series in one plot of a report.
MAX_PANELS = 120
#: Seconds for one search over dates. It admits a million observations with the default lags.
MAX_SECONDS = 200
#: Series tested jointly.
MAX_SERIES = 100


def check_limit(name: str, value: float, limit: float, advice: str = "") -> None:
    """Refuse a `value` above `limit`."""
    if value > limit:
        raise ValueError(f"{name} is {value:,}, above the limit of {limit:,}. {advice}".strip())


def check_duration(cost: float, work: str, advice: str = "Use a shorter series.") -> None:
    """Refuse `work` that would take `cost` rough nanoseconds, if that is too long."""
    check_limit(f"The estimated time in seconds of {work}", round(cost / 1e9), MAX_SECONDS, advice)
