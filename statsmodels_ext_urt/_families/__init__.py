"""One folder for each family of tests, with all that belongs to it."""
