"""The recipes of the shipped tables, and the command that rebuilds or checks them."""
