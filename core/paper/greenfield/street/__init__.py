"""Green field under buildable rules: a port for every home, and splitters on the street."""
