"""Check options, with the exception types and phrases that statsmodels uses."""

import math
from collections.abc import Collection
from numbers import Real
from typing import Any, TypeVar

import numpy as np
from statsmodels.tools.validation import int_like

_Choice = TypeVar("_Choice", bound=str)


def choice(name: str, value: object, choices: Collection[_Choice]) -> _Choice:
    """The member of `choices` that `value` spells, ignoring case."""
    if isinstance(value, str):
        for candidate in choices:
            if value == candidate or value.lower() == candidate.lower():
                return candidate
    listed = ", ".join(repr(candidate) for candidate in choices)
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, one of {listed}; got {value!r}")
    raise ValueError(f"{name} must be one of: {listed}; got {value!r}")


def integer(name: str, value: Any, minimum: int = 0) -> int:
    """`value` as an int of at least `minimum`."""
    number: int = value if type(value) is int else int_like(value, name)
    if number < minimum:
        raise ValueError(f"{name} must be at least {minimum}; got {number}")
    return number


def real(name: str, value: Any) -> float:
    """`value` as a finite float."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a number; got {value!r}")
    if not math.isfinite(value):
        raise ValueError(f"{name} must be finite; got {value!r}")
    return float(value)


def fraction(name: str, value: Any, below: float = 1.0) -> float:
    """`value` as a float strictly between 0 and `below`."""
    number = real(name, value)
    if not 0 < number < below:
        raise ValueError(f"{name} must be above 0 and below {below:g}; got {value!r}")
    return number


def conflict(first: str, second: str, reason: str) -> ValueError:
    """The error for two options that do not go together."""
    return ValueError(f"{first} cannot be used with {second}: {reason}")


def flag(name: str, value: Any) -> bool:
    """`value`, which must be True or False."""
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False; got {value!r}")
    return bool(value)
