"""The Longley-Rice Irregular Terrain Model, version 1.2.2, point to point.

The method is G. A. Hufford's "The ITS Irregular Terrain Model, version 1.2.2: The Algorithm"
(NTIA/ITS), with the constants of NTIA's release 1.4. Lengths are meters and angles radians.
"""
