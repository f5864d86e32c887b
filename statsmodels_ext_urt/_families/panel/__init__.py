"""Tests of many units at once. Users reach them as ``panel``."""

from .functions import cips, cross_dependence, fisher, hadri, harris_tzavalis, ips, llc

__all__ = ["cips", "cross_dependence", "fisher", "hadri", "harris_tzavalis", "ips", "llc"]
