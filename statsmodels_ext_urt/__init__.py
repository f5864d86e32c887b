"""Fast unit-root, stationarity and cointegration tests for statsmodels users."""

from . import datasets, stattools
from ._api.adfuller import adfuller
from ._api.breaks import *  # noqa: F403
from ._api.coint import coint
from ._api.efficient import *  # noqa: F403
from ._api.kpss import kpss
from ._api.multivariate import *  # noqa: F403
from ._api.persistence import *  # noqa: F403
from ._api.recursive import recursive_adf, recursive_detrend
from ._errors import DataError, DataWarning, DegenerateDataError, MissingValuesError
from ._procedures.process import Process
from ._results.render import Summary
from ._results.result import Result
from ._version import __version__
from ._workflows.break_or_persistence import PersistenceReport, break_or_persistence
from ._workflows.comparison import Report, summary_col
from ._workflows.many import batch, coint_pairs, rolling
from ._workflows.ndiffs import ndiffs
from ._workflows.plots import plot_power, plot_rolling
from ._workflows.power import power_curve
from ._workflows.report import report
from ._workflows.simulation import Simulation, critical_values, simulate

__all__ = [
    "DataError",
    "DataWarning",
    "DegenerateDataError",
    "MissingValuesError",
    "PersistenceReport",
    "Process",
    "Report",
    "Result",
    "Simulation",
    "Summary",
    "__version__",
    "adfuller",
    "batch",
    "break_or_persistence",
    "coint",
    "coint_pairs",
    "critical_values",
    "datasets",
    "kpss",
    "ndiffs",
    "plot_power",
    "plot_rolling",
    "power_curve",
    "recursive_adf",
    "recursive_detrend",
    "report",
    "rolling",
    "simulate",
    "stattools",
    "summary_col",
]
