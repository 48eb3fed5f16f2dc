"""The solve dialog and its panels."""
