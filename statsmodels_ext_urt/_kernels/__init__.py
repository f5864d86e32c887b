"""Compiled statistics, samplers and the loops that run them without the GIL."""
