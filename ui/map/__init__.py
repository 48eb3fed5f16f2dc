"""What the panel shows and does on the map canvas."""
