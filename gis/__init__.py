"""Layers in, layers out, styles, Processing algorithms and the background task."""
