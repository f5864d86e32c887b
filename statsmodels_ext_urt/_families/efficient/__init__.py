"""Unit-root tests on a series that is detrended by GLS first."""

from .detrending import CBAR as CBAR
from .detrending import DetrendedResult as DetrendedResult
from .detrending import local_alternative as local_alternative
from .detrending import shortest as shortest
from .dfgls import dfgls
from .ers import ers
from .msb import msb
from .ng_perron import ng_perron

__all__ = ["dfgls", "ers", "msb", "ng_perron"]
