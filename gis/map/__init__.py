"""Results on the map: the layer tree, the list of runs, themes and pictures."""
