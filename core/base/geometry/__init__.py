"""Lengths on the ellipsoid, and what lies near what."""
