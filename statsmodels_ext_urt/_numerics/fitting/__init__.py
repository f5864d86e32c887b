"""Detrending, factorisations, the lag search and long-run variances."""
