"""Voids, projections, and the advice that a refusal prints. The hill's HAAT is 257.6 m."""

import shutil
import sys

import numpy as np
import pytest
import tifffile
from pyproj import CRS

from midband.readers.elevation.desktop import open_terrain
from midband.readers.elevation.geotiff import UTM_CODES
from midband.terrain.grid import TerrainError
from tests.support.gdal import follow, gdal
from tests.support.ground import geotiff
from tests.support.studies import INPUTS

HILL = ("haat", "--lat", 39.1, "--lon", -97.9, "--antenna-amsl-m", 900, "--json", "--terrain")
RIGHT_M = pytest.approx(257.6, abs=3)


@pytest.fixture
def folder(tmp_path):
    for name in ("hill.tif", "hill-feet.tif", "hill-scaled.tif", "hill-lerc-void.tif"):
        shutil.copyfile(INPUTS / name, tmp_path / name)
    return tmp_path


@pytest.fixture
def no_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "rasterio", None)


@pytest.mark.parametrize("form", ["state-plane", "esri-keys"])
def test_the_hill_has_its_haat_as_lidar_and_as_esri_write_it(command, form):
    assert command(*HILL, INPUTS / f"hill-{form}.tif").json["haat_m"] == RIGHT_M


@pytest.mark.parametrize("system", ["EPSG:5070", "'+proj=laea +lat_0=40 +lon_0=-99 +datum=NAD83'"])
def test_any_projection_is_read_with_the_extra(command, folder, system):
    gdal(f"gdalwarp -t_srs {system} -r bilinear -dstnodata -9999 hill.tif a.tif", folder)
    assert command(*HILL, folder / "a.tif").json["haat_m"] == RIGHT_M


@pytest.mark.parametrize("form", ["lerc-void", "zero-filled", "masked"])
def test_a_void_is_missing_terrain(command, form):
    ran = command(*HILL, INPUTS / f"hill-{form}.tif")
    assert ran.status == 2 and "void" in ran.err


def coast(void, land_m=300.0):
    """Ground near San Francisco, where 0 m is no surprise, with its eastern part replaced."""
    meters = np.full((400, 400), land_m, "f4")
    meters[:, 215:] = void
    return meters


def ground(write, meters, **options):
    path = write("a.tif", geotiff(meters, north=38.25, west=-123.0, **options))
    return open_terrain([path]).ground(37.75, -122.5)


@pytest.mark.parametrize("void", [0, np.nan, -9999, -32768, -999, 3.4e38])
def test_an_undeclared_void_beside_high_ground_is_not_the_sea(write, void):
    with pytest.raises(TerrainError, match="void"):
        ground(write, coast(void))


def test_the_sea_is_no_void(write):
    meters = coast(0)
    meters[:, 214] = 20
    assert ground(write, meters).radial_means_m[90] < 30


def test_a_void_in_lerc_is_one_even_on_low_ground(write):
    with pytest.raises(TerrainError, match="void"):
        ground(write, coast(0, 5), compression="lerc", no_data="nan")


@pytest.mark.parametrize("inside", [True, False])
def test_a_mask_makes_voids(write, inside):
    path = write("a.tif", geotiff(coast(5, 5), north=38.25, west=-123.0))
    mask = coast(0) > 0
    if inside:
        tifffile.imwrite(path, mask, append="force", subfiletype=4, photometric="mask")
    else:
        tifffile.imwrite(f"{path}.msk", mask.astype("u1") * 255)
    with pytest.raises(TerrainError, match="void"):
        open_terrain([path]).ground(37.75, -122.5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("making", "refusals"),
    [
        ("gdal_translate {inputs}/hill-state-plane.tif 'my hill.tif'", 1),
        ("gdalwarp -t_srs EPSG:5070 -r bilinear -dstnodata -1 hill-scaled.tif a.tif", 1),
        ("gdal_translate -a_srs EPSG:3420 -mo X=Y plain-feet.tif a.tif", 2),
        ("gdal_translate -of AAIGrid hill.tif a.asc", 1),
        ("gdal_translate -of HFA hill.tif a.img", 1),
        ("gdal_translate -of EHdr hill.tif a.bil", 1),
        ("gdal_translate -of netCDF hill.tif a.nc", 1),
    ],
)
def test_each_refusals_advice_leads_to_the_right_height(
    command, folder, no_extra, making, refusals
):
    with tifffile.TiffFile(INPUTS / "hill-state-plane.tif") as file:
        page = file.pages.first
        (step, *_), (*_, west, north, _) = page.tags[33550].value, page.tags[33922].value
        plain = geotiff(page.asarray(), north, west, step, no_data="-999999")
    (folder / "plain-feet.tif").write_bytes(plain)
    gdal(making.format(inputs=INPUTS), folder)
    path = folder / ("my hill.tif" if "'" in making else making.split()[-1])
    for _ in range(refusals):
        path = follow(command(*HILL, path).err, path)
    assert command(*HILL, path).json["haat_m"] == RIGHT_M


def test_the_advice_for_two_units_works_for_either(command, folder):
    for unit, name in (("m", "hill.tif"), ("ft", "hill-feet.tif")):
        gdal(f"gdal_edit.py -a_srs EPSG:4269+6360 {name}", folder)
        label = '<GDALMetadata><Item name="UNITTYPE" sample="0" role="unittype">m</Item>'
        with tifffile.TiffFile(folder / name) as file:
            tags = file.pages.first.tags
            kept = [tags[code].astuple() for code in (33550, 33922, 34735)]
            meters = file.asarray()
        labeled = [*kept, (42112, "s", 0, label + "</GDALMetadata>")]
        tifffile.imwrite(folder / name, meters, extratags=labeled)
        advice = command(*HILL, folder / name).err
        assert "two different units" in advice
        follow(advice.replace("-units m", f"-units {unit}"), folder / name)
        assert command(*HILL, folder / name).json["haat_m"] == RIGHT_M


def test_each_utm_code_is_the_zone_that_epsg_gives_it():
    codes = {
        code: zone + code - first
        for first, last, zone in UTM_CODES
        for code in range(first, last + 1)
        if not 16000 < code < 16200
    }
    for code, zone in codes.items():
        assert CRS.from_epsg(code).utm_zone == f"{abs(zone)}{'S' if zone < 0 else 'N'}"
    assert {-2, 55, 59, 60} <= set(codes.values())
