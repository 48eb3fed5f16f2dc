"""Chooses the stretches to dig, and bounds the cost of any such choice."""
