"""Turns road lines and points into the ground, in true metres."""
