"""Plain NumPy versions of the statistics, written from their definitions."""
