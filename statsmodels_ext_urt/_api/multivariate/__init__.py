"""Public tests of this family."""

__all__: list[str] = []
