"""The tab in which an FTTH design is changed by hand."""
