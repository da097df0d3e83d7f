"""What is said of one row, applicant, height or series of files is not taken for another's."""

import itertools
from datetime import date, timedelta

import pytest

import midband
from midband.base.folders import fcc_pack_folder
from midband.rules.channels import mid_band_channels
from tests.journeys import world
from tests.readers.test_tables import workbook
from tests.support.studies import away, incumbent, proposed, study
from tests.support.uls import application, archive, area_license, license

SAME = {"frequencies_mhz": [855.0125]}
FAR = incumbent(150, id="FAR", frequencies_mhz=[861.9875])
OURS = license(1, 38.5, EN={23: "0000000077"})
OWN_SITE = {"lat": 38.5, "EN": {23: "0000000077"}}


def test_each_row_of_a_proposal_adds_its_emission(write):
    rows = [f"NEW,proposed,38.5,-98,{emission},100,90" for emission in ("16K0F3E", "8K10F1E")]
    for order in (rows, rows[::-1]):
        table = write("t.csv", "\n".join(["id,role,lat,lon,emission,erp_w,haat_m", *order]))
        assert set(midband.read(table)["stations"][0]["emissions"]) == {"16K0F3E", "8K10F1E"}


def test_two_sheets_may_share_a_call_sign(write):
    header = ["Call sign", "role", "lat", "lon", "frequency", "erp_w"]
    sheets = ([header, ["WZZ1", role, 38.5, -98, 855.0125, 10]] for role in ("new", "existing"))
    assert len(midband.read(write("t.xlsx", workbook(*sheets)))["stations"]) == 2


def test_what_was_not_read_is_named(write):
    rows = [["lat", "lon", "Freq 1", "Freq 2"], [39.1, -98, 855.0125, "=C2+1"]]
    ours = write("s.json", study(proposed(), incumbents=[incumbent()]))
    with pytest.warns(midband.InputWarning):
        read = midband.read(ours, write("t.xlsx", workbook(rows)))
    said = " ".join(midband.check(read)["warnings"])
    assert "formulas with no value" in said and '"incumbents" were not used' in said


def test_a_map_of_a_cut_study_is_no_whole_one(command, write, tmp_path):
    cut = {"kind": "table", "name": "x", "covers": [{"lat": 45, "lon": -98, "radius_km": 230}]}
    given = write("s.json", study(proposed(), incumbent(100), sources=[cut]))
    command("check", given, "--geojson", tmp_path / "out.geojson")
    assert command("check", tmp_path / "out.geojson", "--json").json["verdict"] == "review"


@pytest.mark.parametrize(
    ("said", "header"),
    [
        ({"letters": ["co-channel"]}, {}),
        ({"short_spaced": True}, {}),
        ({"call_sign": "WZZ1"}, {"own_call_signs": ["WZZ1"]}),
    ],
)
@pytest.mark.parametrize("as_a_table", [False, True])
def test_one_applicants_word_does_nothing_for_another(write, said, header, as_a_table):
    alpha = study(incumbent(70, **said), applicant="Alpha", **header)
    alpha["stations"].append(proposed(id="A", **away(400, 90)))
    licensed = incumbent(0, id="WAS", haat_m=90, erp_w=50, emissions=["8K10F1E"])
    beta = write("b.json", study(proposed(modifies="WAS", **SAME), licensed, applicant="Beta"))
    if as_a_table:
        columns = "role,lat,lon,frequency,emission,erp_w,haat_m,licensee"
        beta = write("b.csv", f"{columns}\nproposed,38.5,-98,855.0125,8K10F1E,100,90,Beta")
    for files in itertools.permutations([write("a.json", alpha), beta]):
        assert midband.check(midband.read(*files))["verdict"] == "fail"


@pytest.mark.parametrize("field", ["antenna_agl_m", "antenna_amsl_m", "haat_m"])
def test_a_rise_in_any_one_of_a_changes_heights_is_judged(field):
    ground_m = round(float(world.ground(38.5, -98.0)))
    heights = {"antenna_agl_m": 40, "antenna_amsl_m": ground_m + 40}
    alone = midband.check(study(proposed(haat_m=None, **heights), FAR), world.WHOLE_TERRAIN)
    heights["haat_m"] = round(alone["stations"][0]["haat_m"])
    licensed = incumbent(0, id="WAS", erp_w=100, emissions=["8K10F1E"], **heights)

    def verdict(**raised):
        change = proposed(modifies="WAS", **SAME, **heights | raised)
        whole = study(change, licensed, incumbent(30))
        return midband.check(whole, world.WHOLE_TERRAIN)["verdict"]

    assert verdict() == "pass" and verdict(**{field: heights[field] + 25}) != "pass"


def test_a_license_that_changes_hands_is_a_neighbor(command, archives, tmp_path):
    sister = {"lat": 38.8, "mhz": 857.0125}
    first = archives(l_LMpriv=OURS + license(3, **sister, EN={23: "0000000077"}))
    saved, asked = tmp_path / "plan.json", ["--call", "WZZ0001", "--channels", 1, "--seconds", 1]
    assert command("plan", *first, *asked, "--save", saved).status == 0
    assert command("plan", saved, *asked, "--save", saved).status == 0
    (mhz,) = midband.read(saved)["stations"][0]["frequencies_mhz"]
    sold = license(3, **sister | {"mhz": mhz}, EN={23: "0000000088"})
    later = archives("later", "Sun Oct 4 09:00:00 EDT 2026", l_LMpriv=OURS + sold)
    assert command("check", saved, *later, "--json").json["verdict"] == "fail"


@pytest.mark.parametrize(
    ("name", "rows", "taken_mhz", "gap_mhz"),
    [
        (
            "a_LMpriv",
            application(2, "MD", "2", "WZZ0001", **OWN_SITE, mhz=853.9875),
            853.9875,
            0.249,
        ),
        ("l_LMpriv", license(3, 38.55, mhz=854.01, EN={23: "0000000077"}), 854.01, 0.025),
    ],
)
def test_a_plan_keeps_clear_of_its_own(command, archives, name, rows, taken_mhz, gap_mhz):
    held = {"l_LMpriv": OURS, name: OURS * (name == "l_LMpriv") + rows}
    ran = command("plan", *archives(**held), "--call", "WZZ0001", "--channels", 1, "--json")
    assert min(ran.json["sites"][0]["open_mhz"]) - taken_mhz >= gap_mhz


def test_a_land_mobile_file_does_not_replace_an_area_license(command, write, archives):
    ours = write("s.json", study(proposed(**SAME)))
    files = archives(l_market=area_license(7))
    later = archive(license(7, 44.0, HD={7: "YX"}), "Sun Sep 27 09:05:00 EDT 2026")
    write("week/l_LMcomm.zip", later)
    assert command("check", ours, *files, "--json").json["verdict"] == "review"


@pytest.mark.parametrize(("beside_w", "elsewhere_w"), [("", 3), (3, 500)])
def test_a_watch_does_not_lend_one_frequency_anothers_erp(command, archives, beside_w, elsewhere_w):
    site = {"lat": 39.12, "emissions": ["8K10F1E"]}
    filing = application(2, **site, mhz=855.025, FR={17: beside_w})
    filing += application(2, **site, mhz=858.0125, FR={17: elsewhere_w, 27: 5}, EM={13: 5})[-2:]
    ran = command("watch", *archives(l_LMpriv=OURS, a_LMpriv=filing), "--call", "WZZ0001", "--json")
    assert [one["verdict"] for one in ran.json["filings"]] == ["review"]


@pytest.mark.parametrize(
    ("names", "status"),
    [
        ("a_lp_sun a_lc_sun a_lp_mon a_lc_mon", 0),
        ("a_lc_sun a_lp_mon a_lc_mon", 2),
        ("l_lp_sun", 0),
        ("l_lp_sun l_lp_mon", 2),
    ],
)
def test_a_watch_gives_no_all_clear_past_a_missing_day(command, write, archives, names, status):
    files = archives(l_LMpriv=OURS)
    for usi, name in enumerate(names.split(), 5):
        rows_of = application if name[0] == "a" else license
        rows = rows_of(usi, lat=44.5, HD={7: "YX" if "lc" in name else "YE"})
        made = "Mon Sep 28" if "sun" in name else "Tue Sep 29"
        files.append(write(f"{name}.zip", archive(rows, f"{made} 09:00:00 EDT 2026")))
    assert command("watch", *files, "--call", "WZZ0001").status == status


def test_nor_without_a_license_archive_or_with_a_filing_removed(command, write, archives):
    files = archives(l_LMpriv=OURS, a_LMpriv=application(2, lat=38.7))
    whole = midband.read(*files)
    whole["stations"] = [one for one in whole["stations"] if one["lat"] != 38.7]
    assert command("watch", write("s.json", whole), "--call", "WZZ0001").status == 2
    lacking = [one for one in archives(l_LMpriv=OURS) if one.name != "l_LMcomm.zip"]
    assert command("watch", *lacking, "--call", "WZZ0001").status == 2


def test_a_scheduled_watch_gives_no_all_clear_on_old_data(command, archives):
    for days, status in ((10, 0), (20, 2)):
        made = f"{date.today() - timedelta(days):%a %b %d 09:00:00 EDT %Y}"
        files = archives(str(days), made, l_LMpriv=OURS)
        assert command("pack", *files, "--out", fcc_pack_folder()).status == 0
        assert command("watch", "--fcc", "--call", "WZZ0001").status == status
    with pytest.warns(midband.InputWarning):
        assert not midband.watch(study(), "WZZ0001", fcc=True)["could_look"]


def test_old_area_licenses_hide_no_application(command, archives):
    def made(days):
        return f"{date.today() - timedelta(days):%a %b %d 09:00:00 EDT %Y}"

    files = *archives("new", made(1), l_LMpriv=OURS)[:4], archives("old", made(21))[4]
    command("pack", *files, "--out", fcc_pack_folder())
    assert command("watch", "--fcc", "--call", "WZZ0001").status == 0


def test_a_plan_does_not_ask_for_a_letter_that_is_in_hand(command, write):
    every = [one.mhz for one in mid_band_channels() if not one.interstitial]
    theirs = incumbent(100, frequencies_mhz=every, letters=["co-channel"], haat_m=400)
    given = write("s.json", study(proposed(emissions=["20K0F3E"], erp_w=500), theirs))
    assert "Rely on the marked letter" in command("plan", given, "--channels", 1).out


@pytest.mark.parametrize(("output_w", "verdict"), [(30, "pass"), (300, "review")])
def test_a_blank_erp_is_the_licensed_one_only_at_no_more_output(
    command, archives, output_w, verdict
):
    site = {"lat": 39.0, "mhz": 855.025, "emissions": ["8K10F1E"], "EN": {8: "MADE-UP RIVAL"}}
    change = application(2, "MD", "2", "WZZ0003", **site, FR={16: output_w, 17: ""})
    files = archives(l_LMpriv=OURS + license(3, **site), a_LMpriv=change)
    ran = command("watch", *files, "--call", "WZZ0001", "--json")
    assert [one["verdict"] for one in ran.json["filings"]] == [verdict]


def test_a_watch_lists_a_change_that_took_effect(command, archives):
    changed = license(2, 38.7, HD={8: "03/04/2021", 43: "09/20/2026"})
    asked = ["--call", "WZZ0001", "--since", "2026-09-01", "--json"]
    ran = command("watch", *archives(l_LMpriv=OURS + changed), *asked)
    assert [one["verdict"] for one in ran.json["filings"]] == ["fail"]


@pytest.mark.parametrize(("lat", "lon"), [(34.765, -84.39), (47.185, -122.3)])
def test_near_a_line_a_pass_holds_for_the_pool_that_it_names(lat, lon):
    def passing(**pool):
        ours = proposed(lat=lat, lon=lon, erp_w=4, antenna_amsl_m=150, **pool)
        found = midband.channels(study(ours, FAR | {"lat": lat - 1, "lon": lon}))["channels"]
        return {(row["mhz"], row["pool"]) for row in found if row["verdict"] == "pass"}

    unstated = passing()
    for pool in ("public_safety", "bilt"):
        named = {row for row in unstated if row[1] in (pool, "general")}
        assert named <= passing(pool=pool)
    assert passing(pool="public_safety")


def test_whatever_a_circle_cleared_says_without_terrain():
    area = {"id": "WZZ9", "market": "BEA164", "off_plan_mhz": [[855.0, 855.025]]}
    near_an_area = study(proposed(lat=37.84, lon=-122.18, erp_w=5), FAR, area_licenses=[area])
    near_mexico = study(proposed(lat=32.9, lon=-116.8, frequencies_mhz=[854.0125]), FAR)
    for whole in (near_an_area, near_mexico):
        result = midband.check(whole)
        assert result["verdict"] == "pass" and "without terrain" in result["headline"]
    assert "terrain" not in midband.check(study(proposed(), FAR))["lacks"]
    sites = [proposed(id=f"S{km}", frequencies_mhz=[], **away(km, 90)) for km in (0, 90)]
    plan = midband.plan(study(*sites, FAR), 1, pinned_mhz={"S0": [854.0125], "S90": [854.025]})
    assert plan["complete"] and "terrain" in plan["lacks"]


@pytest.mark.parametrize(
    ("place", "mhz", "met", "also"),
    [
        # Table C2 allows 125 W at 980 m here, and 500 W at 900 m.
        (
            (48.3, -105.5),
            854.0125,
            {"erp_w": 400, "antenna_amsl_m": 900},
            {"ground_m": 880, "antenna_agl_m": 100},
        ),
        # Free space allows 1.4 W at 95 km.
        (
            (48.15, -105.5),
            854.75,
            {"erp_w": 1, "antenna_amsl_m": 900},
            {"transmitter": {"output_w": 100, "losses_db": 0, "gain_dbd": 0}},
        ),
    ],
)
def test_a_borders_limit_is_tried_at_each_statement(place, mhz, met, also):
    def verdict(**fields):
        ours = proposed(lat=place[0], lon=place[1], frequencies_mhz=[mhz], **fields)
        return midband.check(study(ours, FAR))["verdict"]

    assert verdict(**met) in ("pass", "conditional") and verdict(**met, **also) == "review"


def test_the_height_toward_mexico_is_unknown_if_terrain_fails(command, write, tmp_path):
    ours = proposed(lat=32.8, lon=-116.6, frequencies_mhz=[854.0125], erp_w=400, haat_m=290)
    write("tiles/10/0/0.png", b"")
    ran = command(
        "check", write("s.json", study(ours, FAR)), "--terrain", tmp_path / "tiles", "--json"
    )
    assert ran.json["verdict"] == "review" and "terrain, which is missing" in ran.json["sentence"]


PANEL = [[angle, 0 if min(angle, 360 - angle) < 30 else -25] for angle in range(0, 360, 10)]
TWO_LOBES = [[angle, 0 if min(angle % 180, -angle % 180) < 30 else -25] for angle, _ in PANEL]


@pytest.mark.parametrize("header", ["Azimuth", "Azimuth (True)", "Ant Az"])
@pytest.mark.parametrize(("pattern", "toward_deg"), [(PANEL, 180), (TWO_LOBES, 0)])
def test_a_pattern_is_aimed_as_the_table_says(command, write, header, pattern, toward_deg):
    columns = f"role,lat,lon,frequency,emission,erp_w,haat_m,{header}"
    ours = write("s.csv", f"{columns}\nproposed,38.5,-98,855.025,8K10F1E,100,90,180")
    file = write("p.csv", "azimuth,gain dB\n" + "\n".join(f"{a},{db}" for a, db in pattern))
    theirs = write("n.json", study(incumbent(bearing=toward_deg)))
    assert command("check", ours, theirs, "--pattern", file, "--json").json["verdict"] == "fail"


def test_an_antenna_written_by_hand_is_not_turned_away():
    losses = {"pattern_db": [[angle, -db] for angle, db in PANEL]}
    assert midband.check(study(proposed(antenna=losses), incumbent()))["verdict"] == "review"
    with pytest.raises(midband.InputError, match="azimuth_deg"):
        midband.check(study(proposed(antenna={"azimuth": 180, "pattern_db": PANEL}), incumbent()))


def test_a_tables_proposal_that_is_raised_by_hand_is_judged_at_both_heights(write):
    ground_m = round(float(world.ground(38.5, -98.0)))
    columns = "id,role,lat,lon,frequency,emission,erp_w,Ground Elevation,Antenna AGL"
    table = write("s.csv", f"{columns}\nNEW,proposed,38.5,-98,855.025,8K10F1E,100,{ground_m},40")
    saved = midband.read(table, write("n.json", study(FAR)))
    next(one for one in saved["stations"] if one["id"] == "NEW")["antenna_agl_m"] = 65
    assert "each is tried" in " ".join(midband.check(saved, world.WHOLE_TERRAIN)["warnings"])


def test_a_mailing_state_does_not_place_a_license(write):
    table = write("t.csv", "call_sign,state,location_state,lat,lon,frequency\nWZZ1,VA,,,,855.0125")
    read = midband.read(write("s.json", study(proposed(), FAR)), table)
    assert midband.check(read)["verdict"] == "review"


def test_the_notices_take_the_highest_statement():
    def notices(**fields):
        found = midband.check(study(proposed(**fields), FAR))["notices"]
        return {one["kind"]: one for one in found}

    assert notices(antenna_agl_m=40, ground_m=500, antenna_amsl_m=580)["faa"]["required"]
    near_table_mountain = {"lat": 40.1, "lon": -105.245}
    transmitter = {"output_w": 400, "losses_db": 0, "gain_dbd": 0}
    twice = notices(**near_table_mountain, erp_w=4, transmitter=transmitter)
    once = notices(**near_table_mountain, erp_w=400)
    assert twice["protected-receiver"] == once["protected-receiver"]


def test_a_proposal_with_no_licensee_is_told_whose_it_is_taken_to_be():
    ours = proposed(id="A", frn="0000000077", licensee="Alpha", **away(300, 90))
    result = midband.check(study(ours, proposed(), incumbent(frn="0000000077"), FAR))
    assert "for NEW, so the applicant is taken to be Alpha" in " ".join(result["warnings"])


@pytest.mark.parametrize("second", ["unknown", ""])
def test_a_frequency_does_not_borrow_the_emission_of_another(write, second):
    header = "lat,lon,Frequency 1,Emission 1,Frequency 2,Emission 2"
    rows = f"39.1,-98,857.0125,8K10F1E,855.0125,{second}\n39.2,-98,857.0125,8K10F1E,,"
    doubtful, plain = midband.read(write("t.csv", f"{header}\n{rows}"))["stations"]
    assert "unknown" in doubtful["emissions"] and plain["emissions"] == ["8K10F1E"]


@pytest.mark.parametrize("second", ["Azimuth 2", "2nd Azimuth"])
def test_a_second_azimuth_is_asked_about(write, second):
    header = f"lat,lon,frequency,Azimuth,{second},Beamwidth,Front to back"
    with pytest.raises(midband.InputError, match=second):
        midband.read(write("t.csv", f"{header}\n39.1,-98,855.0125,0,180,60,25"))


def test_a_flag_replaces_a_stations_own_placing(command, write):
    def checked(own, *flags):
        theirs = incumbent(emissions=["20K0F2D"], treat_as={"20K0F2D": own})
        return command("check", write("s.json", study(proposed(), theirs)), *flags, "--json")

    by_flag = checked("4K00F1E", "--treat-as", "20K0F2D=20K0F3E")
    assert by_flag.json["pairs"] == checked("20K0F3E").json["pairs"]
    assert "replaces" in by_flag.err


def test_a_pattern_that_may_point_elsewhere_is_warned_of(command, write):
    rows = "".join(f"{deg},{-20 * (deg != 90)}\n" for deg in range(0, 360, 10))
    pattern, ours = write("p.csv", f"azimuth,gain_db\n{rows}"), write("s.json", study(proposed()))
    assert "points it at 180°" in command("check", ours, "--pattern", pattern, "--azimuth", 90).err
    assert "points" not in command("check", ours, "--pattern", pattern, "--azimuth", 0).err
    assert "0° points north" in command("check", ours, pattern).err


def test_a_mast_that_is_raised_by_hand_in_a_saved_proposal_counts(command, write, tmp_path):
    ground_m = round(float(world.ground(38.5, -98)))
    ours = incumbent(0, call_sign="WZZ1", haat_m=None, antenna_agl_m=60)
    given = write("s.json", study(ours | {"antenna_amsl_m": ground_m + 60}, FAR))
    saved = command("plan", given, "--call", "WZZ1", "--channels", 1, "--json").json["study"]
    (new,) = (one for one in saved["stations"] if one["role"] == "proposed")
    new["frequencies_mhz"] = [858.025]
    assert not any("height" in w for w in midband.check(saved, world.WHOLE_TERRAIN)["warnings"])
    new["antenna_agl_m"] += 25
    assert any("height" in w for w in midband.check(saved, world.WHOLE_TERRAIN)["warnings"])


@pytest.mark.parametrize("lat", [38.3, 38.6])
def test_a_move_at_a_stated_haat_keeps_the_antenna_above_ground(lat):
    theirs = incumbent(**away(45, 0, (lat, -98.0)))
    found = midband.remedies(study(proposed(lat=lat, haat_m=8), theirs), world.WHOLE_TERRAIN)
    (move,) = (one for one in found if one["kind"] == "move")
    assert "above the ground there" in move["sentence"]
