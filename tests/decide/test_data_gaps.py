"""License data that is superseded, cut, or without a position passes nothing that it could stop."""

import pytest

import midband
from tests.support.answers import verdict_for
from tests.support.studies import DISTANT, INPUTS, incumbent, proposed, study

HIGH_SITES = {"lat": 38.061028, "lon": -122.605806}, {"lat": 39.20461, "lon": -121.81831}
ELLSWORTH = {"lat": 38.73, "lon": -98.23}


def newer(**delta):
    noted = {"date": "2026-12-20", "stations": [], "unplaced": [], "gone": []} | delta
    return [{"kind": "pack", "name": "the license pack", "newer": noted}]


@pytest.mark.parametrize(
    ("delta", "expected"),
    [
        ({"stations": [incumbent(112)]}, "review"),
        ({"stations": [incumbent(114)]}, "pass"),
        ({"stations": [incumbent(50, frequencies_mhz=[], off_plan_mhz=[[855, 855.1]])]}, "review"),
        ({"unplaced": [{"id": "Lost", "frequencies_mhz": [855.025], "state": "KS"}]}, "review"),
        ({"unplaced": [{"id": "Lost", "off_plan_mhz": [[854, 862]], "state": "KS"}]}, "review"),
        ({"unplaced": [{"id": "Lost", "frequencies_mhz": [855.025], "state": "ME"}]}, "pass"),
    ],
)
def test_newer_data_needs_review_only_where_it_could_bear_on_the_channel(delta, expected):
    assert verdict_for(proposed(), sources=newer(**delta)) == expected


def test_newer_data_on_a_california_site_counts_beyond_the_normal_distance():
    ours, theirs = proposed(**HIGH_SITES[0]), incumbent(**HIGH_SITES[1], frequencies_mhz=[855.025])
    assert (
        verdict_for(ours, theirs) == verdict_for(ours, sources=newer(stations=[theirs])) == "review"
    )
    assert verdict_for(ours, theirs | {"letters": ["co-channel"]}) == "conditional"
    assert midband.check(study(ours, theirs))["pairs"][0]["letters_needed"] == ["co-channel"]


def test_data_that_was_cut_to_some_frequencies_passes_no_other():
    for mhz, expected in ((855.025, "pass"), (856.025, "review")):
        cut = {"kind": "link", "name": "a share link", "covers_mhz": [mhz]}
        assert verdict_for(proposed(), sources=[cut]) == expected


@pytest.mark.parametrize(
    ("placed", "expected"),
    [
        ({"off_plan_mhz": [[860, 861]]}, "pass"),
        ({}, "review"),
        ({"off_plan_mhz": [[860, 861]], "frequencies_mhz": [857.0125]}, "review"),
        ({"off_plan_mhz": [[860, 861]], "source": "uls"}, "review"),
        ({"off_plan_mhz": [[860, 861]], "role": "proposed", "erp_w": 1}, "fail"),
    ],
)
def test_a_license_is_placed_only_by_a_station_with_all_that_it_holds(placed, expected):
    lost = {"id": "OLD", "frequencies_mhz": [855.0125], "off_plan_mhz": [[860, 861]]}
    assert verdict_for(proposed(), incumbent(150, **placed), unplaced=[lost]) == expected


@pytest.mark.parametrize("through", ["the file", "a saved study", "a pack", "an exhibit"])
def test_a_license_with_no_position_holds_back_only_its_channels_near_its_county(
    command, write, tmp_path, through
):
    source = INPUTS / "no-coordinates.txt"
    if through == "a pack":
        command("pack", source, "--out", source := tmp_path / "pack")
    elif through == "a saved study":
        source = write("saved.json", command("stations", source, "--json").json)
    elif through == "an exhibit":
        source = write("e.html", midband.export(midband.read(source), "exhibit"))

    def result(**fields):
        near = incumbent(200, origin=(fields["lat"], fields["lon"]), frequencies_mhz=[860.0125])
        return command(
            "check", write("s.json", study(proposed(**fields), near)), source, "--json"
        ).json

    held = result(**ELLSWORTH)
    assert (
        held["verdict"] == "review"
        and "WZZ2" in held["sentence"]
        and "Ellsworth County, Kansas" in held["sentence"]
    )
    verdicts = [result(**ELLSWORTH, frequencies_mhz=[mhz])["verdict"] for mhz in (855.0375, 855.05)]
    assert verdicts == ["review", "pass"]
    # The county's west line is at 98.48° W, which is 150 km from the first and 220 from the next.
    assert [result(lat=38.7, lon=lon)["verdict"] for lon in (-100.2, -101.0)] == ["review", "pass"]


@pytest.mark.parametrize(
    ("county", "state", "near", "far"),
    [
        ("SAINT LOUIS", "MN", (47.5, -92.5), (43.6, -96.0)),
        ("De Kalb County", "il", (41.9, -88.8), (37.2, -89.2)),
        ("DONA ANA", "NM", (32.3, -106.8), (36.8, -104.0)),
        ("RICHMOND CITY", "VA", (37.5, -77.5), (36.7, -82.5)),
        ("NO SUCH PLACE", "KS", (38.7, -101.9), (44.5, -98.0)),
    ],
)
def test_a_county_is_known_by_any_spelling_or_else_its_state_stands(county, state, near, far):
    lost = [{"id": "LOST", "frequencies_mhz": [855.025], "county": county, "state": state}]

    def held_back(lat, lon):
        ours = study(proposed(lat=lat, lon=lon), incumbent(300), unplaced=lost)
        return any(finding["unplaced"] for finding in midband.check(ours)["findings"])

    assert (held_back(*near), held_back(*far)) == (True, False)


def test_a_license_with_no_position_can_be_given_one():
    read = midband.read(INPUTS / "no-coordinates.txt")
    read["stations"].append(proposed(**ELLSWORTH))
    for lat, verdict in ((38.8, "fail"), (39.9, "pass")):
        assert (
            midband.check(read | {"unplaced": [read["unplaced"][0] | {"lat": lat, "lon": -98.2}]})[
                "verdict"
            ]
            == verdict
        )


def test_a_license_with_no_position_and_no_state_could_be_anywhere():
    nowhere = [{"id": "LOST", "frequencies_mhz": [855.025]}]
    assert midband.check(study(proposed(), incumbent(200), unplaced=nowhere))["verdict"] == "review"


def test_the_list_of_other_bands_cannot_hide_a_mid_band_neighbor():
    hidden = {"id": "B", "near": [38.6, -98], "mhz_and_erp_w": [[855.025, 100]]}
    with pytest.raises(midband.InputError, match="outside the Mid-Band"):
        midband.check(study(proposed(), DISTANT, other_band=[hidden]))
