"""The quadratic forms of the invariant tests, and their exact and limiting laws."""
