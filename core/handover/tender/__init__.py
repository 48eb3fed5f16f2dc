"""The papers for a tender, and the bids that come back."""
