"""Coverage and interference studies, on made-up ground, against single paths of the model."""

import io
import math
import zipfile

import numpy as np
import pytest
import tifffile
from PIL import Image

import midband
from midband.exports.rasters import write_geotiff, write_kmz
from midband.terrain.ground import Terrain
from tests.support.ground import geotiff, grid
from tests.support.studies import incumbent, proposed, study

pytestmark = [
    pytest.mark.slow,
    pytest.mark.filterwarnings("ignore::midband.propagation.itm.model.ItmWarning"),
]
OURS = proposed(haat_m=None, antenna_agl_m=90)
THEIRS = incumbent(haat_m=None, antenna_agl_m=120)
BEAM = {"azimuth_deg": 90, "beamwidth_deg": 90, "front_to_back_db": 20}


def ground(elevation=lambda north, east: 400, cells=401):
    return Terrain([grid(elevation, cells=cells, step=1 / 160)])


def flat_dbu(km, erp_w=100, height_m=90, time_pct=50):
    """1 kW ERP gives 106.92 dBu at 1 km in free space, where the loss is 32.45 + 20 log f."""
    path = {"elevations_m": [400] * 201, "step_m": 5 * km, "mhz": 855.025, "time_pct": time_pct}
    loss_db = midband.path_loss_db(**path, tx_height_m=height_m, rx_height_m=1.5)
    return 106.92 + 10 * math.log10(erp_w / 1000) - (loss_db - 32.45 - 20 * math.log10(855.025))


@pytest.fixture(scope="module")
def beamed():
    return midband.coverage(study(OURS | {"antenna": BEAM}), ground(), radius_km=20)


def test_coverage_is_the_models_field_with_the_pattern(beamed):
    for ring in (9, 39):
        expected = flat_dbu((ring + 1) / 2)
        assert beamed["fields_dbu"][90][ring] == pytest.approx(expected, abs=0.15)
        assert beamed["fields_dbu"][270][ring] == pytest.approx(expected - 20, abs=0.15)
    assert beamed["settings"]["climate"] == 5 and beamed["missing_pct"] == 0


def test_coverage_reads_back_from_its_geotiff_and_its_kmz(beamed):
    with tifffile.TiffFile(io.BytesIO(write_geotiff(beamed))) as file:
        page = file.pages.first
        (step_x, step_y, _), (*_, west, north, _) = (
            page.tags[code].value for code in (33550, 33922)
        )
        east_deg = 9.8 / 111.32 / math.cos(math.radians(38.5))
        value = page.asarray()[int((north - 38.5) / step_y), int((-98 + east_deg - west) / step_x)]
    assert value == pytest.approx(flat_dbu(10), abs=1)
    with zipfile.ZipFile(io.BytesIO(write_kmz(beamed))) as kmz:
        picture = next(name for name in kmz.namelist() if name.endswith(".png"))
        assert picture in kmz.read("doc.kml").decode()
        assert len(Image.open(kmz.open(picture)).convert("RGBA").getcolors()) > 3


def test_a_study_on_flat_ground_matches_an_independent_integration():
    (found,) = midband.terrain_studies(study(OURS, THEIRS), ground())
    service_km = midband.contour_km(erp_w=1000, haat_m=120, level_dbu=40, curve="F(50,50)")
    kms = np.linspace(0.5, 110, 220)
    ours, theirs = ([flat_dbu(km, *how) for km in kms] for how in ((100, 90, 10), (1000, 120, 50)))
    east, north = np.meshgrid(*[np.linspace(-service_km, service_km, 301)] * 2)
    inside = np.hypot(east, north) <= service_km
    our_dbu = np.interp(np.hypot(east, north + 66.61), kms, ours)[inside]
    their_dbu = np.interp(np.hypot(east, north), kms, theirs)[inside]
    assert (found["level_dbu"], found["lead_db"]) == (25, 15)
    assert found["above_level_pct"] == pytest.approx(100 * np.mean(our_dbu > 25), abs=1.5)
    assert found["short_of_lead_pct"] == pytest.approx(
        100 * np.mean(their_dbu - our_dbu < 15), abs=1.5
    )
    assert 10 * math.log10(found["clear_erp_w"] / 100) == pytest.approx(25 - our_dbu.max(), abs=0.8)


def test_a_range_clears_the_neighbor_and_the_verdict_still_fails():
    ridge = ground(lambda north, east: 400 + 800 * np.exp(-(((north - 24) / 2) ** 2)))
    whole = study(OURS, THEIRS)
    (found,) = midband.terrain_studies(whole, ridge)
    assert found["above_level_pct"] == 0 and found["clear_erp_w"] > 100
    assert midband.check(whole, ridge)["verdict"] == "fail"
    for kind in ("exhibit", "letters"):
        document = midband.export(whole, kind, ridge, [found])
        for words in ("never changes a verdict", "Request for waiver", "Certificate of service"):
            assert words in document


def test_missing_terrain_is_never_counted_as_clear():
    holed = ground(
        lambda north, east: np.where((north > 25) & (north < 30) & (east > 0), np.nan, 400)
    )
    (found,) = midband.terrain_studies(study(OURS, THEIRS), holed)
    assert 40 < found["missing_pct"] < 60 and found["clear_erp_w"] is None


def test_interference_asks_for_a_missing_height_and_coverage_writes_its_map(
    command, write, tmp_path
):
    terrain = (
        "--terrain",
        write("flat.tif", geotiff(np.full((300, 300), 400, "f4"), 40, -99.5, 1 / 100)),
    )
    file = write("s.json", study(OURS, incumbent(70, haat_m=None, frequencies_mhz=[855.025])))
    asked = command("interference", file, *terrain)
    assert asked.status == 2 and "height of OLD" in asked.err
    ran = command(
        "interference", file, *terrain, "--height-m", "OLD=60", "--json", "--itm", "climate=4"
    )
    (found,) = ran.json["studies"]
    assert (found["level_dbu"], found["lead_db"], found["settings"]["climate"]) == (22, 18, 4)
    assert found["mobiles"]["assumptions"]
    ran = command("coverage", file, *terrain, "--radius-km", 5, "--kmz", tmp_path / "a.kmz")
    assert "Longley-Rice gives 40 dBu" in ran.out and zipfile.is_zipfile(tmp_path / "a.kmz")
