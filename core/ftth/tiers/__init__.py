"""Designs one tier after another on a tree of trenches, and then improves the whole."""
