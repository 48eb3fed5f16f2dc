"""Results on the map: the layer tree, styles, themes and pictures."""
