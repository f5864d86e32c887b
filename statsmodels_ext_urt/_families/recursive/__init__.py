"""Unit-root tests that adjust each value by the data up to its own date."""

from .recursive_adf import recursive_adf
from .recursive_detrend import recursive_detrend

__all__ = ["recursive_adf", "recursive_detrend"]
