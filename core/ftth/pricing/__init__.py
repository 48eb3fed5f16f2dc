"""What each part of an FTTH network costs, by the price list or else by the settings."""
