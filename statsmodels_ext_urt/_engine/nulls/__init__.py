"""Null distributions: exact, tabulated, simulated and bootstrapped."""
