"""Reads cells, demand lists and distance tables as people and spreadsheets save them."""
