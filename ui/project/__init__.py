"""Watches over the open project, whether or not the panel has been shown."""
