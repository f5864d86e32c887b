"""One model of a table, and a thin renderer for each format.

statsmodels' own `SimpleTable` passes markup in a cell through, so a series' name could break it.
"""

from .cells import Cell, Estimate, Number, Probability, show_name, show_number, show_pvalue
from .grid import Grid, Note
from .summary import Summary

__all__ = [
    "Cell",
    "Estimate",
    "Grid",
    "Note",
    "Number",
    "Probability",
    "Summary",
    "show_name",
    "show_number",
    "show_pvalue",
]
