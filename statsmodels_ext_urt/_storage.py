"""What pickles hold: public class names, plain data and a format number."""

from collections.abc import Mapping
from typing import Any, TypeVar

#: Raise it when a released state changes, and upgrade the older one in `_format_1`.
FORMAT = 2
_PACKAGE = __name__.rpartition(".")[0]
_Class = TypeVar("_Class", bound=type)


def public(cls: _Class) -> _Class:
    """Let pickles name the class as users do, so that its module is free to move."""
    cls.__module__ = _PACKAGE
    return cls


def packed(**data: Any) -> dict[str, Any]:
    """The state of a public object."""
    return {"format": FORMAT, **data}


def unpacked(state: Mapping[str, Any]) -> dict[str, Any]:
    """The data in a state that `packed` made."""
    data = dict(state)
    if (number := data.pop("format")) != FORMAT:
        raise ValueError(
            f"This object was stored in format {number} by a later release of statsmodels-ext-urt, "
            f"and this release reads up to format {FORMAT}. Upgrade the package."
        )
    return data
