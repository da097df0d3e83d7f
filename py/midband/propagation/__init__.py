"""How far a signal goes: the R-6602 curves and antennas. Nothing here knows the rule."""
