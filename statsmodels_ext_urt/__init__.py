"""Fast unit-root, stationarity and cointegration tests for statsmodels users."""

from . import datasets, stattools
from ._api.adfuller import adfuller
from ._api.breaks import perron_rodriguez, zivot_andrews
from ._api.coint import coint
from ._api.efficient import (
    dfgls,
    elliott_muller,
    ers,
    harvey_leybourne,
    msb,
    ng_perron,
    phillips_perron,
    robust_msb,
    union_of_rejections,
)
from ._api.kpss import kpss
from ._api.multivariate import (
    CointRank,
    coint_rank,
    noninvertibility,
    nyblom_harvey,
    seasonal_stability,
    varima_coint,
)
from ._api.persistence import (
    busetti_harvey,
    cusum_of_squares,
    persistence_change,
    rescaled_variance,
    xiao,
)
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
    "CointRank",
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
    "busetti_harvey",
    "coint",
    "coint_pairs",
    "coint_rank",
    "critical_values",
    "cusum_of_squares",
    "datasets",
    "dfgls",
    "elliott_muller",
    "ers",
    "harvey_leybourne",
    "kpss",
    "msb",
    "ndiffs",
    "ng_perron",
    "noninvertibility",
    "nyblom_harvey",
    "perron_rodriguez",
    "persistence_change",
    "phillips_perron",
    "plot_power",
    "plot_rolling",
    "power_curve",
    "recursive_adf",
    "recursive_detrend",
    "report",
    "rescaled_variance",
    "robust_msb",
    "rolling",
    "seasonal_stability",
    "simulate",
    "stattools",
    "summary_col",
    "union_of_rejections",
    "varima_coint",
    "xiao",
    "zivot_andrews",
]
