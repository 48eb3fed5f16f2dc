"""What the panel says of a part that is selected, and what the map lights up for it."""
