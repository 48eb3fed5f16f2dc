"""What a crew records in its field file, and how far the work has got by that."""
