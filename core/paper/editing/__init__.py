"""Designs that an engineer has changed or locked, read back from their layers."""
