"""The jobs that fetch, check and prepare data."""
