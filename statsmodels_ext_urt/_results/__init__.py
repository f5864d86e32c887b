"""Results, and their tables and plots."""

from .comparison import Report, summary_col
from .result import Result
from .tables import Summary

__all__ = ["Report", "Result", "Summary", "summary_col"]
