"""Let a test take a fitted model in place of data."""

from typing import Any, NamedTuple

import pandas as pd

from ..._errors import warn
from ..._inputs.gate import read_columns
from ..._inputs.options import conflict
from ..._inputs.sample import Sample
from .model.results import VARIMAResults, origin_of

_NO_SEASONS = (0, 0, 0, 0)


class Given(NamedTuple):
    """A test's data, and the options that a model sets."""

    sample: Sample
    options: dict[str, Any]
    #: The coefficients that the model holds, by place.
    held: tuple[tuple[int, float], ...] = ()

    def applied(self, options: Any, defaults: dict[str, Any], keeps_held: bool = False) -> Any:
        """The options, with the model's in place of the defaults."""
        own = {name: value for name, value in self.options.items() if name in options._fields}
        for name, value in own.items():
            given = getattr(options, name)
            given = tuple(given) if isinstance(given, list) else given
            if given not in (value, defaults[name]):
                raise conflict(f"{name}={given!r}", "a fitted model", f"it gives {name}={value!r}")
        if self.held and not keeps_held:
            note = "This test refits the model in its own form, without the coefficients held."
            warn(note)
            self.sample.notes += (note,)
        return options._replace(**own)


def read_given(x: Any, missing: str, least: int = 1, seasonal: bool = False) -> Given:
    """Data, or a model whose last difference, or else its `seasonal` one, is to be tested."""
    if not isinstance(x, VARIMAResults):
        return Given(read_columns(x, missing, least=least), {})
    origin = origin_of(x)
    data, (p, d, q) = pd.DataFrame(*origin["x"]), origin["order"]
    seasonal_p, seasonal_d, seasonal_q, period = origin["seasonal_order"]
    options: dict[str, Any] = dict(origin.get("options", {}))
    if seasonal:
        if seasonal_p or seasonal_d > 1 or seasonal_q > seasonal_d:
            raise ValueError(
                "seasonal_stability needs a model with seasonal_order (0, 1, 1, s) or none; got "
                f"{origin['seasonal_order']}. Pass the data and order= instead."
            )
        options |= {"order": (p, q)} | ({"period": period} if period else {})
        slopes = {"n": 0, "c": 1, "ct": 2}[origin["trend"]] + seasonal_d - 1
        options |= {"trend": "common"} if slopes > 0 else {}
    else:
        options["order"] = p, max(0, q - 1) if d else q
        options["seasonal_order"] = (
            None if origin["seasonal_order"] == _NO_SEASONS else origin["seasonal_order"]
        )
        if origin["trend"] == "ct" and d:
            raise conflict(
                "trend='ct' in the differences", "this test", "it has no quadratic trend"
            )
        options |= {"regression": "ct"} if origin["trend"] == ("c" if d else "ct") else {}
        d = max(0, d - 1)
    for _ in range(d):
        data = data.diff().iloc[1:]
    return Given(read_columns(data, least=least), options, tuple(origin["fixed"].items()))
