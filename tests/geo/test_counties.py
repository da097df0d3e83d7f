"""The county and the Economic Area of a site."""

import pytest

from midband.geo.counties.economic_areas import counties_at


@pytest.mark.parametrize(
    ("lat", "lon", "county", "market"),
    [
        (47.606, -122.2, ("King", "WA"), "BEA170"),
        (33.755, -84.45, ("Fulton", "GA"), "BEA040"),
        (43.3, -102.55, ("Oglala Lakota", "SD"), "BEA115"),
    ],
)
def test_a_site_is_given_its_county_and_economic_area(lat, lon, county, market):
    assert counties_at(lat, lon)[0][1:] == (*county, market)


def test_near_a_county_line_both_counties_are_named():
    assert {county.name for county in counties_at(37.6, -97.8)} == {"Sedgwick", "Kingman"}
