"""One module for each family of tests, each with a list `RECIPES`."""
