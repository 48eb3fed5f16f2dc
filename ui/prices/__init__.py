"""The table of the price list, which any window or tab can hold."""
