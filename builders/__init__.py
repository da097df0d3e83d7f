"""Generators of the data files that the engine ships."""
