"""Tests with a smooth trend, or against nonlinear mean reversion."""

from .fourier import fourier_adf, fourier_kpss
from .kss import kss

__all__ = ["fourier_adf", "fourier_kpss", "kss"]
