"""The settings of what is built, and of the price list that pays for it."""
