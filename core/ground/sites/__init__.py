"""Which demand points cable can reach, and what is doubtful about them."""
