"""The benchmark. `tables` says what is measured, and `cases` takes each measurement."""
