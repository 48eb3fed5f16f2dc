"""The contents of a field pack, worked out from a result."""
