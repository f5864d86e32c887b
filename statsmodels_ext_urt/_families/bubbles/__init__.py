"""Tests against explosive behaviour."""

from .explosive import explosive

__all__ = ["explosive"]
