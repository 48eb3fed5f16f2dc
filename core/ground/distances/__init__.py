"""Cable lengths between sites, from a matrix or along the roads."""
