"""Ducts and pole lines that stand already."""
