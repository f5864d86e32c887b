"""Tests for a change in persistence, and the relatives of KPSS with and without a break."""

from .change import cusum_of_squares, persistence_change
from .stationarity import busetti_harvey, rescaled_variance, xiao

__all__ = ["busetti_harvey", "cusum_of_squares", "persistence_change", "rescaled_variance", "xiao"]
