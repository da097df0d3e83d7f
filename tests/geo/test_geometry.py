"""Against GeographicLib and Shapely."""

import math
import random

import pytest
from geographiclib.geodesic import Geodesic
from shapely import Polygon

from midband.geo import geodesy, shapes
from midband.geo.shapes import Contour
from tests.support.studies import HOME, away, rough_radials

WGS84 = Geodesic.WGS84


def test_distance_azimuths_and_destinations_match_the_geodesic():
    rng = random.Random(2)
    for _ in range(500):
        lat, lon, bearing, km = (
            rng.uniform(13, 65),
            rng.uniform(-180, 180),
            rng.uniform(0, 360),
            rng.uniform(1, 170),
        )
        end = WGS84.Direct(lat, lon, bearing, km * 1000)
        path = geodesy.path_between(lat, lon, end["lat2"], end["lon2"])
        assert path.distance_km == pytest.approx(km, abs=0.04)
        assert abs(geodesy.wrap_deg(path.azimuth_deg - bearing)) < 0.02
        assert abs(geodesy.wrap_deg(path.back_deg - end["azi2"] - 180)) < 0.02
        assert (
            WGS84.Inverse(*geodesy.destination(lat, lon, bearing, km), end["lat2"], end["lon2"])[
                "s12"
            ]
            < 0.1
        )


def test_distance_is_the_formula_of_1_958():
    # At 45°, cos 2ML = 0 and cos 4ML = -1, so a degree of latitude is 111.13209 - 0.00120 km.
    assert geodesy.distance_km(44.5, -98, 45.5, -98) == pytest.approx(111.13089, abs=1e-6)


def laid_out(center, radii_km):
    """A contour on the ellipsoid, seen in the azimuthal equidistant plane of HOME."""
    points = []
    for i, radius_km in enumerate(radii_km):
        end = WGS84.Direct(*center, i * 360 / len(radii_km), radius_km * 1000)
        seen = WGS84.Inverse(*HOME, end["lat2"], end["lon2"])
        points.append(
            [seen["s12"] / 1000 * f(math.radians(seen["azi1"])) for f in (math.sin, math.cos)]
        )
    return Polygon(points)


def random_radii(rng):
    count, size = rng.choice([8, 36, 90, 360]), rng.uniform(2, 45)
    if rng.random() < 0.5:
        return [max(0.3, size * haat / 120) for haat in rough_radials(rng, 120, count)]
    return [
        size * rng.choice([0.15, 0.3, 1]) * rng.uniform(0.8, 1.2) for _ in range(count)
    ]  # spikes


def compare(near, far, km, bearing):
    """Check one placing against Shapely, and give the margin."""
    center = tuple(away(km, bearing).values())
    a, b, path = laid_out(HOME, near), laid_out(center, far), geodesy.path_between(*HOME, *center)
    margin_km = shapes.margin_km(Contour(near), Contour(far), path)
    assert shapes.overlaps(Contour(near), Contour(far), path) == (margin_km < 0)
    assert max(margin_km, 0) == pytest.approx(a.distance(b), abs=0.01)
    if a.buffer(-0.01).intersects(b):
        assert margin_km < 0
    assert margin_km >= path.distance_km - max(near) - max(far) - 1e-9
    return margin_km


@pytest.mark.slow
def test_margins_between_random_shapes_match_shapely():
    rng = random.Random(3)
    margins = [
        compare(random_radii(rng), random_radii(rng), rng.uniform(0, 110), rng.uniform(0, 360))
        for _ in range(120)
    ]
    assert 25 < sum(margin < 0 for margin in margins) < 95


@pytest.mark.parametrize("seed", range(12))
def test_margins_between_shapes_that_nearly_touch_match_shapely(seed):
    rng = random.Random(seed)
    near, far, bearing, km = random_radii(rng), random_radii(rng), rng.uniform(0, 360), 160.0
    for _ in range(300):  # close in by the gap, which cannot overshoot
        gap_km = shapes.margin_km(
            Contour(near), Contour(far), geodesy.path_between(*HOME, *away(km, bearing).values())
        )
        if gap_km < 0.03:
            break
        km -= gap_km - 0.02
    assert 0 < compare(near, far, km, bearing) < 0.03
    compare(near, far, km - 0.1, bearing)


@pytest.mark.parametrize("km", [0, 0.001, 3])
def test_containment_and_one_mast_are_overlap(km):
    big, small = [40 + i % 7 for i in range(36)], [2 + i % 2 for i in range(36)]
    assert compare(big, small, km, 30) < 0
    assert compare(small, big, km, 30) < 0


def test_spikes_that_cross_with_no_vertex_inside_overlap():
    north_east, north_west = [1.0] * 360, [1.0] * 360
    north_east[45] = north_west[315] = 40.0
    assert compare(north_east, north_west, 20, 90) < 0


def test_a_circle_against_a_shape_is_never_understated():
    lumpy, path = [10.0] * 359 + [10.001], geodesy.Path(100, 0.5, 180.5)
    assert 9.98 < shapes.margin_km(Contour([80.0]), Contour(lumpy), path) <= 10.001
