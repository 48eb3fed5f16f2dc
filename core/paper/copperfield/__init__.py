"""Copper field: cabinets on fiber rings, over existing copper."""
