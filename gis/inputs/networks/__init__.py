"""Reads what is to be designed: each problem's rules and goal, and what stands already."""
