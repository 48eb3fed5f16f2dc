"""A result as plain tables and figures. It knows nothing of how they were found."""
