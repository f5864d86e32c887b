"""Tests whose null is that the series are not cointegrated."""

from .coint import coint

__all__ = ["coint"]
