"""The Processing provider. It imports nothing heavy until an algorithm runs."""
