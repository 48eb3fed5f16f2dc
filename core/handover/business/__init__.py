"""When a design pays, and in which order to build it."""
