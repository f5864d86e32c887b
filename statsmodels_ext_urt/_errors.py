"""The library's own errors and warnings."""

import sys
import warnings
from types import FrameType

from statsmodels.tools.sm_exceptions import MissingDataError

from ._storage import public

_INSIDE = f"{__package__}."


@public
class DataError(ValueError):
    """The data cannot be tested as asked: too short, misshapen, missing or degenerate."""


@public
class MissingValuesError(DataError, MissingDataError):
    """The data hold missing or infinite values. Also statsmodels' ``MissingDataError``."""


@public
class DegenerateDataError(DataError):
    """The data are constant, collinear or fitted exactly, so the statistic is undefined."""


@public
class DataWarning(UserWarning):
    """The result stands, but the data look wrong: very short, or with dates out of order."""


def warn(message: str, category: type[Warning] = DataWarning) -> None:
    """Issue a warning that points at the caller's line, however deep the call went."""
    frame: FrameType | None = sys._getframe(1)
    level = 2
    while frame is not None and frame.f_globals.get("__name__", "").startswith(_INSIDE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
