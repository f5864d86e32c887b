"""VARMA models: the exact likelihood, the fit, and the tests that correct by one."""
