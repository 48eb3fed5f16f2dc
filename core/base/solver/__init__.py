"""Runs PuLP models on CBC or HiGHS, within a time limit and with a valid bound."""
