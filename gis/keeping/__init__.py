"""Keeps a project whole: its files in its folder, and each result with the project it is for."""
