"""How much better any design could be: a bound for towns, and a model for a few homes."""
