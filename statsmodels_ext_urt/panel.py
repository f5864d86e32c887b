"""Panel unit-root tests, with p-values that hold when the units move together."""

from ._families.panel import cips, cross_dependence, fisher, hadri, harris_tzavalis, ips, llc
from ._workflows.panel_report import report

__all__ = ["cips", "cross_dependence", "fisher", "hadri", "harris_tzavalis", "ips", "llc", "report"]
