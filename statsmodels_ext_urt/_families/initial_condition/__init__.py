"""Unit-root tests that keep their power when the series starts far from its trend."""

from .elliott_muller import elliott_muller
from .harvey_leybourne import harvey_leybourne
from .robust_msb import robust_msb
from .union_of_rejections import union_of_rejections

__all__ = ["elliott_muller", "harvey_leybourne", "robust_msb", "union_of_rejections"]
