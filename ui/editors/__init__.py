"""One editor for each kind of setting. Values are those that Processing takes."""
