"""What every part needs: arrays, errors, messages, places, and the control of long work."""
