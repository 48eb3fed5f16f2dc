"""Follows light and fibers through a result: what serves what, and by which fiber."""
