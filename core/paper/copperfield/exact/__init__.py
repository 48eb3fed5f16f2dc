"""Proves cabinets and rings best: over listed rings, or over ring edges."""
