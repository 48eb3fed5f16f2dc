"""Reads the demand, the centrals and the sites for equipment."""
