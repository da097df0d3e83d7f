"""A flag that changes a study says what it replaces, and aims a pattern as the study does."""

import pytest

from tests.support.studies import PANEL, incumbent, proposed, study

TWO_LOBES = [[angle, 0 if min(angle % 180, -angle % 180) < 30 else -25] for angle, _ in PANEL]


def test_a_flag_that_contradicts_itself_is_refused(command, write):
    path = write("s.json", study(proposed(), incumbent()))
    ran = command("check", path, "--treat-as", "9K00F1E=8K10F1E", "--treat-as", "9K00F1E=4K00F1E")
    assert ran.status == 2 and "two values" in ran.err


def test_a_flag_that_replaces_what_the_study_states_says_so(command, write):
    path = write("s.json", study(proposed(pool="public_safety"), incumbent(100)))
    said = [
        command("check", path, "--applicant-pool", pool).err for pool in ("bilt", "public_safety")
    ]
    assert "replaces the study's public_safety" in said[0] and "replaces" not in said[1]


def test_treat_as_replaces_a_stations_own_placing_and_says_so(command, write):
    def checked(own, *flags):
        theirs = incumbent(emissions=["20K0F2D"], treat_as={"20K0F2D": own})
        return command("check", write("s.json", study(proposed(), theirs)), *flags, "--json")

    by_flag = checked("4K00F1E", "--treat-as", "20K0F2D=20K0F3E")
    assert by_flag.json["pairs"] == checked("20K0F3E").json["pairs"]
    assert "replaces" in by_flag.err


@pytest.mark.parametrize("header", ["Azimuth", "Azimuth (True)", "Ant Az"])
@pytest.mark.parametrize(("pattern", "toward_deg"), [(PANEL, 180), (TWO_LOBES, 0)])
def test_a_pattern_is_aimed_as_the_table_says(command, write, header, pattern, toward_deg):
    columns = f"role,lat,lon,frequency,emission,erp_w,haat_m,{header}"
    ours = write("s.csv", f"{columns}\nproposed,38.5,-98,855.025,8K10F1E,100,90,180")
    file = write("p.csv", "azimuth,gain dB\n" + "\n".join(f"{a},{db}" for a, db in pattern))
    theirs = write("n.json", study(incumbent(bearing=toward_deg)))
    assert command("check", ours, theirs, "--pattern", file, "--json").json["verdict"] == "fail"


def test_a_pattern_that_may_point_elsewhere_is_warned_of(command, write):
    rows = "".join(f"{deg},{-20 * (deg != 90)}\n" for deg in range(0, 360, 10))
    pattern, ours = write("p.csv", f"azimuth,gain_db\n{rows}"), write("s.json", study(proposed()))
    assert "points it at 180°" in command("check", ours, "--pattern", pattern, "--azimuth", 90).err
    assert "points" not in command("check", ours, "--pattern", pattern, "--azimuth", 0).err
    assert "0° points north" in command("check", ours, pattern).err
