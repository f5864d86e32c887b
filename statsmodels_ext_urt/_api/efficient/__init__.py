"""GLS-detrended tests, the M family, and tests that are robust to the initial condition."""

from .detrended import dfgls, ers, msb, ng_perron
from .initial_condition import elliott_muller, harvey_leybourne, robust_msb, union_of_rejections
from .phillips_perron import phillips_perron

__all__ = [
    "dfgls",
    "elliott_muller",
    "ers",
    "harvey_leybourne",
    "msb",
    "ng_perron",
    "phillips_perron",
    "robust_msb",
    "union_of_rejections",
]
