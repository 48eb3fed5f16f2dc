"""What is built along the streets: trenches, ducts, cables and closures."""
