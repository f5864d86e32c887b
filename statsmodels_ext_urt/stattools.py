"""``statsmodels.tsa.stattools``, with this library's drop-in functions in place of its own."""

from typing import Any as _Any

from statsmodels.tsa import stattools as _theirs

from ._families.breaks import zivot_andrews as zivot_andrews
from ._families.cointegration import coint as coint
from ._families.dickey_fuller import adfuller as adfuller
from ._families.dickey_fuller import range_unit_root_test as range_unit_root_test
from ._families.stationarity import kpss as kpss
from ._families.varima import leybourne as leybourne

__all__ = list(dict.fromkeys([*_theirs.__all__, "leybourne"]))


def __getattr__(name: str) -> _Any:
    # Dunder names such as __path__ describe a module, and theirs do not describe this one.
    if name.startswith("__"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(_theirs, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *(name for name in dir(_theirs) if not name.startswith("_"))})
