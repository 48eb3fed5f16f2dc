"""What OpenStreetMap's tags mean for a design."""
