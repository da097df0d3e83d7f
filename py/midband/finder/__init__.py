"""The channel finder: the check, on every channel at once."""
