"""Makes a design of a network that was built by others, from its drawn boxes and cables."""
