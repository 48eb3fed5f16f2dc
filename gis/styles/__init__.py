"""Map styles, built in code and saved in each result."""
