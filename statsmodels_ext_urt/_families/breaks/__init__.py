"""Unit-root tests that allow for a structural break."""

from .perron_rodriguez import perron_rodriguez
from .zivot_andrews import zivot_andrews

__all__ = ["perron_rodriguez", "zivot_andrews"]
