"""Proves a splitter tree best, by branch and cut on a layered graph."""
