"""Cython that the families share: the kernel interface, its drivers and the vector loops."""
