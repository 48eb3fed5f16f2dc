"""Copper field: cabinets on fiber rings, over an existing copper plant."""
