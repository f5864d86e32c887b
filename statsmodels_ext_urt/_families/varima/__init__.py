"""Tests of several series in VARIMA models: over-differencing, seasonality, cointegration."""

from .coint_rank import CointRank, coint_rank
from .leybourne import leybourne
from .model.results import VARIMAResults
from .noninvertibility import noninvertibility
from .nyblom_harvey import nyblom_harvey
from .seasonal_stability import seasonal_stability
from .varima import VARIMA
from .varima_coint import varima_coint

__all__ = [
    "VARIMA",
    "CointRank",
    "VARIMAResults",
    "coint_rank",
    "leybourne",
    "noninvertibility",
    "nyblom_harvey",
    "seasonal_stability",
    "varima_coint",
]
