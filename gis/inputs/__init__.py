"""The one place where layers and files are read, for every algorithm."""
