"""From road lines and points to a graph in true ground metres, and routes through it."""
