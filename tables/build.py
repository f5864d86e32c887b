"""Simulate the rows of a table, keep each as it finishes, and assemble the file."""

import hashlib
import importlib
import json
import math
import pkgutil
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.special import ndtr

from statsmodels_ext_urt._engine.monte_carlo import draw_statistics
from statsmodels_ext_urt._engine.nulls.surfaces import surface_path
from statsmodels_ext_urt._engine.procedure import Procedure

from . import recipes
from .recipe import Recipe

POINTS = Path(__file__).parent / ".points"


def probabilities(reps: int) -> np.ndarray:
    """The usual levels and an even normal grid, as far out as 20 draws are expected."""
    usual = [0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.025, 0.05, 0.1]
    between = [0.0035, 0.007, 0.014, 0.019, 0.032, 0.04, 0.063, 0.08]
    lower = np.sort([*usual, *between, *ndtr(np.arange(-1.15, 0, 0.1)).round(4)])
    lower = lower[lower * reps >= 20 - 1e-9]
    return np.r_[lower, 1 - lower[::-1]]


@dataclass(frozen=True)
class Job:
    """One file: the finite lengths of a recipe, or its limit."""

    path: Path
    recipe: Recipe
    is_limit: bool

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def reps(self) -> int:
        recipe = self.recipe
        return (recipe.limit_reps or 2 * recipe.reps) if self.is_limit else recipe.reps

    def points(self) -> list[tuple[int, int]]:
        """The length and the number within it of each row."""
        recipe = self.recipe
        lengths = recipe.limit_lengths[1:] if self.is_limit else recipe.lengths
        return [(nobs, row) for nobs in lengths for row in range(len(recipe.rows(nobs)))]

    def cost(self) -> float:
        """Rough seconds on one core."""
        kernels = (self.procedure(*point).kernel for point in self.points())
        return self.reps * sum(k.cost + 4 * k.nobs * k.nseries for k in kernels) / 1e9

    def procedure(self, nobs: int, row: int) -> Procedure:
        procedure = self.recipe.procedures(nobs)[row]
        if self.is_limit:
            return procedure.limit(nobs)
        if procedure.table.stem != self.name:
            raise ValueError(f"{self.name}: at T = {nobs} the test reads {procedure.table}")
        return procedure

    def _simulate(self, procedure: Procedure, row: int, n_jobs: int | None) -> np.ndarray:
        entropy = (self.recipe.seed, zlib.crc32(self.name.encode()), procedure.nobs, row)
        kernel, outputs = procedure.kernel, range(len(procedure.computation.statistics))
        sampler = procedure.null.process._sampler(procedure.nobs, kernel.nseries)
        draws = draw_statistics(
            kernel, sampler, outputs, self.reps, entropy, n_jobs=n_jobs, progress=False
        )
        return np.nanquantile(draws, probabilities(self.reps), axis=1, method="weibull").T

    def row(self, nobs: int, row: int, n_jobs: int | None) -> np.ndarray:
        """The quantiles of each statistic, simulated afresh."""
        procedure = self.procedure(nobs, row)
        quantiles = self._simulate(procedure, row, n_jobs)
        if self.is_limit:
            short = self.recipe.limit_lengths[0]
            gap = quantiles - self._simulate(procedure.limit(short), row, n_jobs)
            rate = procedure.null.tables.convergence
            quantiles = np.sort(quantiles + gap / ((nobs / short) ** rate - 1))
        return quantiles.astype(np.float32)

    def record(self) -> str:
        """The settings, as the file stores them."""
        recipe = self.recipe
        settings = {"test": recipe.test.__name__, "options": dict(recipe.options)}
        settings |= {"seed": recipe.seed, "reps": self.reps, "nseries": recipe.nseries}
        lengths = recipe.limit_lengths if self.is_limit else recipe.lengths
        return json.dumps({**settings, "lengths": list(lengths)}, sort_keys=True)

    def _kept_row(self, nobs: int, row: int, n_jobs: int | None, points: Path) -> np.ndarray:
        options = self.procedure(nobs, row).options
        key = repr((self.recipe.seed, self.reps, self.recipe.limit_lengths, options))
        path = points / f"{self.name}-{nobs}-{row}-{hashlib.sha1(key.encode()).hexdigest()[:8]}.npy"
        if not path.exists():
            points.mkdir(exist_ok=True)
            np.save(partial := path.with_suffix(".part.npy"), self.row(nobs, row, n_jobs))
            partial.replace(path)
        return np.load(path)

    def arrays(self, procedures: list[Procedure], quantiles: np.ndarray) -> dict[str, np.ndarray]:
        """What the file holds of the simulated rows."""
        return {
            "nobs": np.array([math.inf if self.is_limit else float(p.nobs) for p in procedures]),
            "coordinates": np.array([p.null.tables.coordinate for p in procedures], dtype=float),
            "quantiles": quantiles,
        }

    def shipped_rows(self, count: int) -> np.ndarray:
        """The first rows, as the file gives them."""
        with np.load(self.path) as data:
            return data["quantiles"][:count]

    def agrees(self, fresh: np.ndarray, shipped: np.ndarray) -> bool:
        """Rounding differs between processors, and can flip a lag choice in a rare draw."""
        return np.isclose(fresh, shipped, rtol=1e-4, atol=1e-6).mean() > 0.95

    def write(self, n_jobs: int | None, points: Path = POINTS, resume: bool = True) -> None:
        """Write the file. To `resume` is to simulate only the rows that `points` lacks."""
        for path in () if resume else points.glob(f"{self.name}-[0-9]*.npy"):
            path.unlink()
        rows = self.points()
        procedures = [self.procedure(*point) for point in rows]
        quantiles = np.array([self._kept_row(*point, n_jobs, points) for point in rows])
        np.savez_compressed(
            partial := points / f"{self.name}.npz",
            statistics=np.array(procedures[0].computation.statistics),
            probabilities=probabilities(self.reps),
            **self.arrays(procedures, quantiles),
            recipe=self.record(),
        )
        self.path.parent.mkdir(exist_ok=True)
        self.path.write_bytes(partial.read_bytes())


def all_jobs() -> Iterator[Job]:
    """Every shipped file."""
    from .surface import SurfaceJob

    limits = set()
    for module in pkgutil.iter_modules(recipes.__path__):
        for recipe in importlib.import_module(f"{recipes.__name__}.{module.name}").RECIPES:
            procedure = recipe.procedures(recipe.lengths[-1])[0]
            if recipe.is_surface:
                yield SurfaceJob(surface_path(procedure), recipe, False)
                continue
            yield Job(procedure.table, recipe, False)
            if recipe.limit_lengths and (path := procedure.null.tables.path("limit")) not in limits:
                limits.add(path)
                yield Job(path, recipe, True)
