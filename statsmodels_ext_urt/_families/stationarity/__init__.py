"""Tests whose null is stationarity: KPSS and its relatives."""

from .busetti_harvey import BusettiHarvey as BusettiHarvey
from .busetti_harvey import busetti_harvey
from .kpss import KPSS as KPSS
from .kpss import kpss
from .rescaled_variance import rescaled_variance
from .xiao import xiao

__all__ = ["busetti_harvey", "kpss", "rescaled_variance", "xiao"]
