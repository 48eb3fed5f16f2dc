"""Changes to a design that exists: edits by hand, and new homes on a built network."""
