"""Ground elevation and height above average terrain, from decoded grids."""
