"""Buildings and plots, and the ways from the street that keep clear of them."""
