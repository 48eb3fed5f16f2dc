"""Turns results into words, charts, pages and spreadsheets."""
