"""Results, and their tables in text, HTML and LaTeX."""

from .comparison import Report, summary_col
from .result import Result
from .table import Summary

__all__ = ["Report", "Result", "Summary", "summary_col"]
