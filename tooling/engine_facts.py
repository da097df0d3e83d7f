"""What the page must know before the engine has loaded: `python -m tooling.engine_facts`."""

import json

from midband.exports.waiver import TERRAIN_CREDIT
from midband.readers.study.pack import CELL_REACH_KM
from midband.terrain import ground, tiles

FACTS = {
    "terrainUrls": tiles.PUBLIC_URLS,
    "ahead": {"cells_km": CELL_REACH_KM, "tiles_km": ground.OUTER_KM, "zoom": tiles.ZOOM},
    "credit": TERRAIN_CREDIT,
}

if __name__ == "__main__":
    print(json.dumps(FACTS))
