"""Reads OpenStreetMap's files, and says what their tags mean for a design."""
