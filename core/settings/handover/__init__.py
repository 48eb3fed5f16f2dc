"""The settings of the field pack and the business case."""
