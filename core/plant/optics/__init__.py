"""Splitters, loss, reach and speed, for every passive network."""
