"""An FTTH design as result layers."""
