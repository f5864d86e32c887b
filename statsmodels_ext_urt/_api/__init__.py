"""The public tests, and the one path that a call to any of them takes."""
