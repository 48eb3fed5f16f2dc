"""Network design in plain Python. Nothing below this package imports Qt or QGIS."""
