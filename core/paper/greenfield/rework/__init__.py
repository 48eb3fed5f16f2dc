"""Reads back a green-field design that an engineer has changed or locked."""
