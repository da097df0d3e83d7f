"""Positions and shapes on the ellipsoid."""
