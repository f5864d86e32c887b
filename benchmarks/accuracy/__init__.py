"""Size and power, on fresh draws."""
