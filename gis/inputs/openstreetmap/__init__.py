"""Gets an area from OpenStreetMap: the download, and the layers made from a file."""
