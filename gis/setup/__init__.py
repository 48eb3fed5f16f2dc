"""The plugin on this machine: its files, its solvers and its language."""
