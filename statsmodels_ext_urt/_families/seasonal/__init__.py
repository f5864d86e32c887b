"""Tests of unit roots at the seasonal frequencies, and of a stable seasonal pattern."""

from .canova_hansen import canova_hansen
from .hegy import hegy
from .ocsb import ocsb

__all__ = ["canova_hansen", "hegy", "ocsb"]
