"""Decisions put into words and figures, in the user's units."""
