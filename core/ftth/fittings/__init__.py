"""What follows from the cables of a design: its closures, its chambers and its slack loops."""
