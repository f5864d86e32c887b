"""Measurements behind the figures in the manual: ``python -m benchmarks.NAME``."""
