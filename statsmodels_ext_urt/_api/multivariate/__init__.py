"""Tests of several series: over-differencing, seasonal stability and cointegration."""

from .cointegration import varima_coint
from .rank import CointRank, coint_rank
from .seasonal import seasonal_stability
from .stationarity import noninvertibility, nyblom_harvey

__all__ = [
    "CointRank",
    "coint_rank",
    "noninvertibility",
    "nyblom_harvey",
    "seasonal_stability",
    "varima_coint",
]
