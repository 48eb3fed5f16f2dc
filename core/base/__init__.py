"""What every part needs: errors, messages, geometry, the solver, and control of long work."""
