"""Tests of a random walk with uncorrelated steps."""

from .variance_ratio import variance_ratio

__all__ = ["variance_ratio"]
