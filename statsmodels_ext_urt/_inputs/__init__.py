"""The gate that all data and options pass through."""
