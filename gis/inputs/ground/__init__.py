"""Reads where cable may run, and what lies in its way or around it."""
