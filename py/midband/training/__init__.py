"""Lessons and the matrix explorer."""
