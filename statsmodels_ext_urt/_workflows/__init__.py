"""Jobs that run the tests many times, and tables of their results."""
