"""Tests for a change between I(0) and I(1)."""

from .break_or_persistence import PersistenceReport, break_or_persistence
from .cusum_of_squares import cusum_of_squares
from .persistence_change import persistence_change

__all__ = ["PersistenceReport", "break_or_persistence", "cusum_of_squares", "persistence_change"]
