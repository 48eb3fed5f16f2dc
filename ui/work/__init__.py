"""What the panel does, however it is laid out: it starts jobs and reports how they end."""
