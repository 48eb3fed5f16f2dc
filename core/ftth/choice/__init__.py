"""Chooses the homes to serve."""
