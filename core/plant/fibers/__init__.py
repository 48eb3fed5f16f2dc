"""Follows each fiber of a plant: its number in every cable, and every joint on its way."""
