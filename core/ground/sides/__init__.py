"""Turns centre lines into the two sides of each street, and the crossings between them."""
