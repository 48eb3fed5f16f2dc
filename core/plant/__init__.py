"""The network as it will stand in the ground, whichever problem designed it."""
