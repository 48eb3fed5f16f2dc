"""Results and presets as files."""
