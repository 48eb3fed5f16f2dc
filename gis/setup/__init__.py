"""The plugin on this machine: its files, solvers, language and QGIS version."""
