"""Good splitter trees at any size, and a bound for those too large to prove."""
