"""Files: results, presets, and the drafts that keep them whole."""
