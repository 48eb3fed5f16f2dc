"""Green field: a tree of passive splitters under speed and loss limits."""
