"""Unit-root tests that allow for a structural break."""

from .lee_strazicich import lee_strazicich
from .perron_rodriguez import perron_rodriguez
from .perron_vogelsang import perron_vogelsang
from .zivot_andrews import zivot_andrews

__all__ = ["lee_strazicich", "perron_rodriguez", "perron_vogelsang", "zivot_andrews"]
