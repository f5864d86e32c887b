"""Fit a response surface in the length and the lags to simulated quantiles."""

import json
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from statsmodels_ext_urt._engine.nulls.surfaces import (
    basis,
    load_surface,
    straightened,
    surface_path,
)

from .build import Job, probabilities

#: The levels at which a fit is judged, and the standard errors by which it may miss on average.
_JUDGED, _MISFIT = (0.01, 0.025, 0.05, 0.1), 1.3


def fit(design, quantiles, levels, reps, tail):
    """Weighted coefficients for one statistic, and each row's misfit in standard errors."""
    is_positive = bool((quantiles > 0).all())
    values, scores = straightened(quantiles.astype(float), is_positive), ndtri(levels)
    slopes = np.gradient(values, scores, axis=1)
    # Neighbouring slopes are pooled, so that a weight does not follow its own row's error.
    window = np.exp(-0.5 * ((scores[:, None] - scores) / 0.4) ** 2)
    slopes = (slopes @ window / window.sum(axis=0)).clip(1e-6)
    errors = slopes * np.sqrt(2 * np.pi * levels * (1 - levels) / reps) * np.exp(scores**2 / 2)
    coefficients = np.column_stack(
        [
            np.linalg.lstsq(design / e[:, None], v / e, rcond=1e-9)[0]
            for v, e in zip(values.T, errors.T, strict=True)
        ]
    )
    judged = np.isin((levels if tail == "lower" else 1 - levels).round(6), _JUDGED)
    return coefficients, is_positive, ((design @ coefficients - values) / errors)[:, judged]


@dataclass(frozen=True)
class SurfaceJob(Job):
    """One file of coefficients. Its rows are simulated as those of a table are."""

    def procedure(self, nobs, row):
        procedure = self.recipe.procedures(nobs)[row]
        assert surface_path(procedure) == self.path
        return procedure

    def record(self):
        return json.dumps(json.loads(super().record()) | {"rows": len(self.points())})

    def arrays(self, procedures, quantiles):
        lengths, lags = np.array(
            [(p.nobs, p.computation.lag_rule.surface[1]) for p in procedures]
        ).T
        design, levels = np.array(list(map(basis, lengths, lags))), probabilities(self.reps)
        fits = []
        names = procedures[0].computation.statistics
        for name, statistic in zip(names, quantiles.transpose(1, 0, 2), strict=True):
            # Where the law changes too fast to follow, give up the longest lags to simulation.
            for reach in (1 / 3, 0.28, 0.22, 0.16, 0.11):
                kept = lags <= reach * lengths + 1e-9
                coefficients, is_positive, misfit = fit(
                    design[kept],
                    statistic[kept],
                    levels,
                    self.reps,
                    procedures[0].null.tail_of(name),
                )
                spread = np.sqrt((misfit**2).mean(axis=1).sum() / (kept.sum() - design.shape[1]))
                if spread < _MISFIT:
                    break
            else:
                reach = -1.0
            fits.append((coefficients, is_positive, reach + 1e-9, spread))
        names = ("coefficients", "is_positive", "reach", "misfit")
        return dict(zip(names, map(np.array, zip(*fits, strict=True)), strict=True))

    def shipped_rows(self, count):
        surface, procedures = (
            load_surface(self.path),
            (self.procedure(*p) for p in self.points()[:count]),
        )
        return [
            [
                surface.quantiles(name, p.nobs, p.computation.lag_rule.surface[1])
                for name in surface.statistics
            ]
            for p in procedures
        ]

    def agrees(self, fresh, shipped):
        """A fit is within Monte Carlo error of a row: here, between the neighbouring levels."""
        pairs = [
            (row, fitted) for row, fitted in zip(fresh, shipped, strict=True) if fitted is not None
        ]
        return all(
            ((row[:-4] <= fitted[2:-2]) & (fitted[2:-2] <= row[4:])).all() for row, fitted in pairs
        )
