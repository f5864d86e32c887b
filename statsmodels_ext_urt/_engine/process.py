"""Data-generating processes for simulations."""

import math
from dataclasses import dataclass, fields
from typing import Any, Literal

import numpy as np
from scipy.linalg import solve_discrete_lyapunov

from .._inputs.limits import MAX_LAGS, MAX_SIMULATED_VALUES, check_limit
from .._inputs.options import choice, conflict, fraction, integer, real
from .._numerics.draws.sampler import ProcessSampler, Sampler
from .._storage import packed, public, unpacked
from .._typing import Array, Seed
from .systems import check_system, frozen, system_sampler, width_of


def _coefficients(name: str, value: Any) -> tuple[float, ...]:
    terms = tuple(real(name, term) for term in (value if np.ndim(value) else [value]))
    check_limit(f"The length of {name}", len(terms), MAX_LAGS // 4)
    return terms


@public
@dataclass(frozen=True, kw_only=True, repr=False)
class Process:
    """A Gaussian process to simulate; by default a random walk.

    For t = 1, ..., T the series is ``y[t] = level + drift * t + v[t]``, with
    ``v[t] = rho * v[t-1] + u[t]``. The errors ``u`` are ARMA with standard normal shocks, and
    start in their stationary state. Shifts and a further random walk can be added.

    Parameters
    ----------
    rho : float, default 1
        The autoregressive root: 1 is a unit root and 0 leaves the errors alone.
    ar, ma : float or sequence of float
        ``u[t] = ar[0] * u[t-1] + ... + e[t] + ma[0] * e[t-1] + ...``. `ar` must be stationary.
        For a system of series, a matrix or a sequence of them.
    level, drift : float
        The intercept and slope of the deterministic trend.
    initial : None, float or "stationary"
        None starts from ``v[0] = 0``. A number fixes ``v[1] = initial / sqrt(1 - rho**2)``,
        that many stationary standard deviations for white-noise errors; with a unit or explosive
        root it is ``v[1]`` itself. "stationary" draws the start from its stationary law.
    break_fraction : float, default 0.5
        The three shifts begin after observation ``floor(break_fraction * T)``.
    level_shift, slope_shift : float
        Added to the level and to the slope.
    scale_shift : float, default 1
        Multiplies the standard deviation of the shocks.
    walk_scale : float, default 0
        The standard deviation of the steps of an independent random walk added to the series.
    walk_span : (float, float), default (0, 1)
        The part of the sample in which that walk moves. With ``rho=0``, (0.5, 1) is a change
        in persistence from I(0) to I(1) at mid-sample, and (0, 0.5) is the reverse.
    sigma : matrix, optional
        The covariance of the shocks in a system. A system starts in its stationary state, or from
        zero where it has a unit root, and takes none of the shifts.
    beta : float or matrix, optional
        Cointegrates a system: each of the first series is a row of `beta` times the others, plus a
        deviation with the root `rho`. The others have unit roots, and the `drift`.

    References
    ----------
    Müller, U. K. and Elliott, G. (2003). Tests for unit roots and the initial condition.
    Econometrica 71, 1269-1286.

    Examples
    --------
    >>> process = urt.Process(rho=0.9, ma=-0.5)
    >>> process
    Process(rho=0.9, ma=(-0.5,))
    >>> process.sample(100, size=3, rng=0).shape
    (100, 3)
    >>> urt.Process(rho=0.5, beta=1.5, sigma=[[1, 0.5], [0.5, 1]]).sample(100, rng=0).shape
    (100, 2)
    """

    rho: float = 1.0
    ar: Any = ()
    ma: Any = ()
    level: float = 0.0
    drift: float = 0.0
    initial: float | Literal["stationary"] | None = None
    break_fraction: float = 0.5
    level_shift: float = 0.0
    slope_shift: float = 0.0
    scale_shift: float = 1.0
    walk_scale: float = 0.0
    walk_span: tuple[float, float] = (0.0, 1.0)
    sigma: Any = None
    beta: Any = None

    def __post_init__(self) -> None:
        numbers = [field.name for field in fields(self) if isinstance(field.default, float)]
        clean: dict[str, Any] = {name: real(name, getattr(self, name)) for name in numbers}
        for name in ("ar", "ma", "walk_span"):
            is_matrix = name != "walk_span" and np.ndim(value := getattr(self, name)) > 1
            clean[name] = (
                frozen(name, value, 3) if is_matrix else _coefficients(name, getattr(self, name))
            )
        for name in ("sigma", "beta"):
            clean[name] = (
                None if getattr(self, name) is None else frozen(name, getattr(self, name), 2)
            )
        if isinstance(self.initial, str):
            clean["initial"] = choice("initial", self.initial, ["stationary"])
            if abs(self.rho) >= 1:
                raise conflict("initial='stationary'", f"rho={self.rho}", "it is not stationary")
        elif self.initial is not None:
            clean["initial"] = real("initial", self.initial)
        fraction("break_fraction", self.break_fraction)
        if self.scale_shift <= 0 or self.walk_scale < 0:
            raise ValueError("scale_shift must be positive, and walk_scale must not be negative")
        span = clean["walk_span"]
        if len(span) != 2 or not 0 <= span[0] < span[1] <= 1:
            raise ValueError(f"walk_span must be two increasing fractions of 0 to 1; got {span}")
        if (
            np.ndim(clean["ar"]) == 1
            and clean["ar"]
            and np.abs(np.roots([1, *(-a for a in clean["ar"])])).max() > 1 - 1e-9
        ):
            raise ValueError(f"ar={self.ar!r} is not stationary; give a unit root as rho=1")
        for name, value in clean.items():
            object.__setattr__(self, name, value)
        if self.nseries is not None:
            check_system(self, self.nseries)

    @property
    def nseries(self) -> int | None:
        """The number of series in a system; None if the process draws independent ones."""
        return width_of(self)

    def __getstate__(self) -> dict[str, Any]:
        return packed(**vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(unpacked(state))

    def __repr__(self) -> str:
        values = ((f.name, getattr(self, f.name), f.default) for f in fields(self))
        return f"Process({', '.join(f'{k}={v!r}' for k, v, default in values if v != default)})"

    def sample(self, nobs: int, size: int | None = None, *, rng: Seed = None) -> Array:
        """Draw series from the process.

        Parameters
        ----------
        nobs : int
            The length of each series.
        size : int, optional
            The number of independent series, returned as columns.
        rng : int or numpy.random.Generator, optional
            The source of randomness; fresh entropy by default, as in NumPy.

        Returns
        -------
        numpy.ndarray
            Of shape ``(nobs,)`` or ``(nobs, size)``; for a system ``(nobs, nseries)`` or
            ``(nobs, nseries, size)``.
        """
        nobs, count = integer("nobs", nobs, 1), integer("size", 1 if size is None else size, 1)
        check_limit("nobs * size", nobs * count * (self.nseries or 1), MAX_SIMULATED_VALUES)
        draws = np.empty((count, nobs) if self.nseries is None else (count, self.nseries, nobs))
        generator = np.random.default_rng(rng).bit_generator
        with generator.lock:
            self._sampler(nobs, self.nseries or 1).fill(generator, draws)
        return draws[0].T if size is None else draws.T

    def _start(self, ar: Array, ma: Array) -> Array:
        """A square root of the stationary covariance of (v, earlier errors, earlier shocks)."""
        p, size = len(ar), 1 + len(ar) + len(ma)
        stationary = self.initial == "stationary"
        if size == 1:
            return np.array([[1 / math.sqrt(1 - self.rho**2) if stationary else 0.0]])
        step, shock = np.eye(size, k=1), np.zeros(size)
        error = np.r_[0.0, ar[::-1], ma[::-1]]
        step[0], shock[0] = error, 1
        step[0, 0] = self.rho if stationary else 0
        if p:
            step[p], shock[p] = error, 1
        shock[-1] = 1
        variances, axes = np.linalg.eigh(solve_discrete_lyapunov(step, np.outer(shock, shock)))
        root = (axes * np.sqrt(variances.clip(0))) @ axes.T
        root[0] *= stationary
        return root

    def _sampler(self, nobs: int, nseries: int = 1) -> Sampler:
        check_limit("nobs * nseries", nobs * nseries, MAX_SIMULATED_VALUES)
        if (width := self.nseries) is not None:
            if width != nseries:
                raise ValueError(f"the process has {width} series, and the test takes {nseries}")
            return system_sampler(self, nobs, width)
        if abs(self.rho) > 1 and nobs * math.log10(abs(self.rho)) > 300:
            raise ValueError(f"rho={self.rho} overflows within nobs={nobs} observations")

        def since(share: float) -> Array:
            return (np.arange(1.0, nobs + 1) - math.floor(share * nobs + 1e-9)).clip(0)

        mean = scale = walk = None
        if self.level or self.drift or self.level_shift or self.slope_shift:
            after = since(self.break_fraction)
            mean = self.level + self.drift * since(0)
            mean += self.level_shift * (after > 0) + self.slope_shift * after
        if self.scale_shift != 1:
            scale = np.where(since(self.break_fraction) > 0, self.scale_shift, 1.0)
        if self.walk_scale:
            start, end = self.walk_span
            walk = np.where((since(start) > 0) & (since(end) == 0), self.walk_scale, 0.0)
        first = math.nan
        if isinstance(self.initial, float):
            first = self.initial / (math.sqrt(1 - self.rho**2) if abs(self.rho) < 1 else 1)
        ar, ma = np.array(self.ar, dtype=float), np.array(self.ma, dtype=float)
        return ProcessSampler(
            nobs, nseries, self.rho, list(ar), list(ma), self._start(ar, ma),
            first, scale, walk, mean,
        )  # fmt: skip


RANDOM_WALK = Process()
WHITE_NOISE = Process(rho=0.0)
