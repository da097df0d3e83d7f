"""Applications, licenses with no position, and what a verdict says that it rests on."""

import json

import pytest

import midband
from tests.support.studies import INPUTS, incumbent, proposed, study
from tests.support.uls import application, archive, license

SUNDAY, OLD_SUNDAY = "Sun Dec 13 08:00:00 EST 2026", "Sun Dec 15 08:00:00 EST 2024"
FAR_PRIVATE, FAR_COMMERCIAL = license(8, lat=41.0), license(9, lat=41.1, HD={7: "YX"})
ELLSWORTH = {"lat": 38.73, "lon": -98.23}


@pytest.fixture
def check(command, write):
    """Checks a proposal against archives, each given as its name and its content."""

    def run(archives, *options, **fields):
        files = [write(name, content) for name, content in archives.items()]
        return command(
            "check", write("s.json", study(proposed(**fields))), *files, "--json", *options
        )

    return run


@pytest.mark.parametrize(
    ("purpose", "status", "original", "verdict"),
    [
        *(("NE", status, "", "review") for status in "12RPY"),
        *(("NE", status, "", "pass") for status in "AGNDWIKTHEMU"),
        ("MD", "2", "", "review"),
        ("RM", "2", "", "review"),
        ("AM", "2", "NE", "review"),
        ("AM", "2", "RO", "pass"),
        ("RO", "2", "", "pass"),
        ("ZZ", "?", "", "review"),
    ],
)
def test_which_applications_count(check, purpose, status, original, verdict):
    filed = archive(application(1, purpose, status, original=original))
    result = check({"one.zip": archive(FAR_PRIVATE), "two.zip": filed}).json
    assert result["verdict"] == verdict
    if verdict == "review":
        assert "0000000001" in result["sentence"] and "Nov 2, 2026" in result["sentence"]


def test_an_application_never_erases_the_license_that_shares_its_identifier(check):
    for status in "2D":
        files = {
            "a.zip": archive(license(1)),
            "b.zip": archive(application(1, status=status, lat=41.0)),
        }
        assert check(files).json["verdict"] == "fail"


def test_a_modification_with_no_location_rows_stands_at_its_licenses_site(check):
    rows = application(7, "MD", call_sign="WZZ0001", mhz=855.025)
    filed = archive([row for row in rows if row[:2] not in ("LO", "AN")])
    result = check({"l.zip": archive(license(1, mhz=858.0125)), "a.zip": filed}).json
    assert (result["verdict"], round(result["pairs"][0]["distance_km"])) == ("review", 67)


def test_scope_is_told_by_content(check):
    private, commercial = archive(FAR_PRIVATE, SUNDAY), archive(FAR_COMMERCIAL, SUNDAY)
    alone = check({"l_LMcomm.zip": private}).json
    assert alone["scope"] == "partial" and "the commercial archive is missing" in alone["headline"]
    assert check({"a.zip": private, "b.zip": private}).json["scope"] == "partial"
    filed = {"c.zip": archive(application(1, lat=41.0), SUNDAY)}
    filed["d.zip"] = archive(application(2, lat=41.0, HD={7: "YX"}), SUNDAY)
    whole = check({"a.zip": private, "b.zip": commercial} | filed).json
    assert whole["scope"] == "fcc"
    assert whole["headline"].endswith(
        " against FCC licenses and applications of Dec 13, 2026, without area licenses"
    )
    typed = study(proposed(pool="bilt"), *(incumbent(200, i, id=f"S{i}") for i in range(3)))
    assert midband.check(typed)["headline"] == "Passes against the 3 stations entered"
    assert midband.channels(typed)["scope"] == "entered"


def test_data_is_as_old_as_its_oldest_archive(check, command, write, tmp_path):
    files = {"a.zip": archive(FAR_PRIVATE, SUNDAY), "b.zip": archive(FAR_COMMERCIAL, OLD_SUNDAY)}
    ran = check(files)
    assert "Dec 15, 2024" in ran.json["headline"] and "days old" in ran.err
    command("pack", *(tmp_path / name for name in files), "--out", tmp_path / "pack")
    assert json.loads((tmp_path / "pack/index.json").read_bytes())["date"] == "2024-12-15"


@pytest.mark.parametrize(
    ("days", "dated"), [((14, 15), "12-15"), ((15, 16), "12-13"), ((14, 16), "12-14")]
)
def test_only_daily_files_that_leave_no_gap_bring_the_date_forward(write, days, dated):
    names = {14: "Mon", 15: "Tue", 16: "Wed"}
    files = [write("l_LMpriv.zip", archive(FAR_PRIVATE, SUNDAY))]
    for day in days:
        daily = archive(license(day, lat=41.0), f"{names[day]} Dec {day} 08:00:00 EST 2026")
        files.append(write(f"l_lp_{names[day].lower()}.zip", daily))
    assert midband.read(*files)["sources"][0]["date"] == f"2026-{dated}"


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


def test_such_a_license_can_be_given_a_position():
    read = midband.read(INPUTS / "no-coordinates.txt")
    read["stations"].append(proposed(**ELLSWORTH))
    for lat, verdict in ((38.8, "fail"), (39.9, "pass")):
        assert (
            midband.check(read | {"unplaced": [read["unplaced"][0] | {"lat": lat, "lon": -98.2}]})[
                "verdict"
            ]
            == verdict
        )


def test_with_no_state_it_could_be_anywhere():
    nowhere = [{"id": "LOST", "frequencies_mhz": [855.025]}]
    assert midband.check(study(proposed(), incumbent(200), unplaced=nowhere))["verdict"] == "review"


def test_an_incumbent_licensed_above_the_table_is_taken_at_its_license():
    """§ 90.635 gives 200 W at a HAAT of 700 m."""
    for licensed_w, studied_w in ((50, 200), (900, 900)):
        (pair,) = midband.check(study(proposed(), incumbent(100, haat_m=700, erp_w=licensed_w)))[
            "pairs"
        ]
        assert pair["forward"]["service"]["erp_w"] == studied_w
