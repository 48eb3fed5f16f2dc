"""The files of a field pack."""
