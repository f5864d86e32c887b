"""What the tests of several series share: their errors, their nulls and their outputs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._engine.failures import Failure
from ..._errors import DataError, DegenerateDataError
from ..._inputs.limits import MAX_SIMULATED_VALUES, check_limit
from ..._inputs.options import choice
from ..._numerics.draws.sampler import Sampler
from ..._numerics.draws.system import VarimaSampler
from ..._numerics.kernel import trend_degree
from ..._numerics.status import Status
from ..._typing import Array
from .columns import Slopes
from .model.varma import Varma, radius

#: With fewer observations for each series, the law is still too far from its limit.
STAND_IN_ROWS = 100


@dataclass(frozen=True, eq=False, repr=False)
class JointProcess:
    """A VARMA process whose last columns are cumulated, one for each `drift`, and then mixed."""

    description: str
    model: Varma
    drift: Array
    mixing: Array
    period: int = 0
    seasonal_sums: int = 0

    def __repr__(self) -> str:
        return self.description

    def _sampler(self, nobs: int, nseries: int) -> Sampler:
        check_limit("nobs * nseries", nobs * nseries, MAX_SIMULATED_VALUES)
        ar, ma, root = self.model.ar, self.model.ma, radius(self.model.ar)
        # Long enough for the start to keep a thousandth of its effect.
        burn = len(ar) + len(ma) + int(-7 / math.log(min(root, 0.998))) if root else 0
        shocks = ma @ np.linalg.cholesky(self.model.sigma)
        return VarimaSampler(
            nobs, -ar[1:], shocks, burn, self.drift, self.mixing, self.period, self.seasonal_sums
        )


def noise_and_walks(nseries: int, walks: int) -> JointProcess:
    """Independent white noises, followed by independent random walks."""
    unit = np.eye(nseries)
    description = f"{nseries - walks} white noise and {walks} random walk series"
    return JointProcess(description, Varma(unit[None], unit[None], unit), np.zeros(walks), unit)


class Layout:
    """Arrays that travel among a kernel's outputs, one number at a time."""

    def __init__(self, **shapes: tuple[int, ...]) -> None:
        self.shapes = shapes

    def names(self, *arrays: str) -> tuple[str, ...]:
        """The outputs that hold these arrays, or all of them."""
        sizes = ((name, math.prod(self.shapes[name])) for name in arrays or self.shapes)
        return tuple(f"{name}[{i}]" for name, size in sizes for i in range(size))

    def pack(self, statistics: Sequence[float], arrays: Mapping[str, Any]) -> Array:
        """The outputs, which start with the statistics."""
        return np.concatenate([statistics, *(np.ravel(arrays[name]) for name in self.shapes)])

    def unpack(self, row: Mapping[str, float], name: str) -> Array:
        """One array."""
        return np.array([row[key] for key in self.names(name)]).reshape(self.shapes[name])


def read_terms(regression: object) -> tuple[str, Slopes]:
    """Check `regression`, and give its slopes as the kernels take them."""
    terms = choice("regression", regression, ("c", "ct"))
    return terms, Slopes.COMMON_SLOPE if terms == "ct" else Slopes.NO_SLOPE


def all_are(nseries: int) -> str:
    """The start of a hypothesis about all the series."""
    return "The series is" if nseries == 1 else f"All {nseries} series are"


def explain_columns(failure: Failure) -> DataError | None:
    """The error for columns that are collinear or deterministic."""
    status, where, sample = failure
    subject = sample.subject(where) if where < sample.nseries else sample.subject()
    if status == Status.SINGULAR:
        return DegenerateDataError(
            f"The columns of {sample.subject()} are collinear: apart from the deterministic "
            f"terms, {subject} is a linear combination of others. Drop it."
        )
    if status == Status.EXACT_TREND and not trend_degree(np.atleast_2d(sample.values)[where]):
        return DegenerateDataError(
            f"{subject} is deterministic: nothing but rounding error is left once its means "
            "and trends are removed, as for an exact repeating pattern"
        )
    return None
