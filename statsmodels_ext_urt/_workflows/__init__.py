"""Jobs that run the tests many times, and tables of their results."""

from .coint_report import coint_report
from .many import batch, rolling
from .ndiffs import ndiffs
from .nsdiffs import nsdiffs
from .pairs import coint_pairs
from .patch import patch_statsmodels, unpatch_statsmodels
from .plots import plot_power, plot_rolling
from .power import power_curve
from .report import report
from .simulate import Simulation, critical_values, simulate

__all__ = [
    "Simulation",
    "batch",
    "coint_pairs",
    "coint_report",
    "critical_values",
    "ndiffs",
    "nsdiffs",
    "patch_statsmodels",
    "plot_power",
    "plot_rolling",
    "power_curve",
    "report",
    "rolling",
    "simulate",
    "unpatch_statsmodels",
]
