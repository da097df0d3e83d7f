"""Results out, as documents and map data."""
