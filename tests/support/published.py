"""The made-up licenses of a site that is published with a pack."""

import numpy as np

from midband.cli.main import main
from tests.support.ground import geotiff
from tests.support.uls import application, archive, license

OURS = license(1, 38.5, mhz=858.0125, emissions=["8K10F1E"], AN={11: 90.0, 20: 90.0})
OUR_OTHER = [row.replace("COUNTY 2", "COUNTY 1") for row in license(2, 38.6, mhz=857.0125)]
PRIVATE = OURS + OUR_OTHER + license(3) + license(4, 39.13, mhz=858.0125)
COMMERCIAL = license(9, 38.9, mhz=860.0125, HD={7: "YX"})


def write_pack(folder, private=PRIVATE, date="Sun Dec 13 08:00:00 EST 2026"):
    files = {
        "l_LMpriv": private,
        "l_LMcomm": COMMERCIAL,
        "a_LMpriv": application(7, lat=38.8, mhz=859.0125),
    }
    for name, rows in files.items():
        (folder / f"{name}.zip").write_bytes(archive(rows, date))
    (folder / "flat.tif").write_bytes(geotiff(np.full((300, 300), 500, "f4"), 40.3, -99.5, 1 / 100))
    arguments = [*folder.glob("*.zip"), "--terrain", folder / "flat.tif", "-o", folder / "pack"]
    assert main(["pack", *map(str, arguments)]) == 0
    return folder / "pack"
