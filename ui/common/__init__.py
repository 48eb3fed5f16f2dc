"""Widgets that the panel's tabs share."""
