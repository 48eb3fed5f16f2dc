"""The tab in which a design is set up."""
