"""The operator's price list: its rows, what each counts, and how it is read from a sheet."""
