"""One made-up situation, written through every way in. No door gives a better verdict.

The judge is given the made-up facts themselves, and nothing that Midband has read.
"""

import csv
import io
import json
import math
import random
from functools import cache
from itertools import groupby, pairwise

import openpyxl
import pytest

import midband
from midband.decide.verdicts import RANK
from tests.journeys import world
from tests.judge.rule import overruled
from tests.support.files import workbook
from tests.support.studies import HOME, incumbent, proposed, study
from tests.support.uls import archive, license

SEEDS = range(8)
HEADERS = {
    "id": "Station ID",
    "role": "Role",
    "lat": "Latitude",
    "lon": "Longitude",
    "emissions": "Emission",
    "erp_w": "ERP (W)",
    "haat_m": "HAAT (m)",
    "antenna_agl_m": "Antenna AGL (m)",
    "antenna_amsl_m": "Antenna AMSL (m)",
    "call_sign": "Call sign",
    "frequencies_mhz": "Frequency (MHz)",
}


def _heights(rng, place, is_tidy):
    """A filed ground may be 0 or in feet, and a filed HAAT is often not the terrain's."""
    agl_m, base_m = rng.choice([30, 60, 120]), round(float(world.ground(*place.values())))
    base_m *= 1 if is_tidy else rng.choice([1, 1, 0, 3])
    heights = {"antenna_agl_m": agl_m, "antenna_amsl_m": base_m + agl_m}
    return heights | {"haat_m": None if is_tidy else rng.choice([None, agl_m, 250])}


@cache
def situation(seed):
    """A proposal, and two neighbors at about the distances where verdicts turn."""
    rng, home = random.Random(seed), {"lat": HOME[0], "lon": HOME[1]}
    heights = _heights(rng, home, is_tidy=seed % 4 > 0)
    stations = [proposed(erp_w=rng.choice([10, 100]), **heights)]
    for number, side in ((1, 1), (2, -1)):
        place = {"lat": round(HOME[0] + side * rng.randint(8, 21) / 20, 2), "lon": HOME[1] + 0.1}
        named = {"id": f"WZZ{number:04}-2", "call_sign": f"WZZ{number:04}", "erp_w": 150}
        channels = {"frequencies_mhz": [855.0125 + 0.025 * (number - 1), 857.0125]}
        channels["frequencies_mhz"] = [round(mhz, 4) for mhz in channels["frequencies_mhz"]]
        stations.append(incumbent(**place, **named, **channels, **_heights(rng, place, False)))
    return stations


def _cells(station, names=HEADERS):
    cells = (station.get(name, "") for name in names)
    return ["; ".join(map(str, cell)) if isinstance(cell, list) else cell for cell in cells]


def _text(rows, delimiter=","):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(rows)
    return out.getvalue()


def _long(stations):
    each = (one | {"frequencies_mhz": mhz} for one in stations for mhz in one["frequencies_mhz"])
    return [list(HEADERS.values()), *map(_cells, each)]


def _wide(stations):
    names = list(HEADERS)[:-1]
    header = [*map(HEADERS.get, names), "Frequency 1", "Frequency 2"]
    return [header, *(_cells(one, names) + one["frequencies_mhz"] for one in stations)]


def _stacked(stations):
    """A table for each station, pasted one beneath another, with its columns in another order."""
    for i, station in enumerate(stations):
        names = random.Random(i).sample(list(HEADERS), len(HEADERS))
        yield from (list(map(HEADERS.get, names)), _cells(station, names), [])


def _properties(station):
    names = [name for name in HEADERS if name in station and name not in ("lat", "lon")]
    return dict(zip(map(HEADERS.get, names), _cells(station, names), strict=True))


def _kml(stations):
    marks = "".join(
        "<Placemark><ExtendedData>"
        + "".join(f'<Data name="{k}"><value>{v}</value></Data>' for k, v in _properties(s).items())
        + f"</ExtendedData><Point><coordinates>{s['lon']},{s['lat']}</coordinates></Point>"
        + "</Placemark>"
        for s in stations
    )
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{marks}</Document></kml>'


def _kml_in_dbw(stations):
    marks = _kml([one | {"erp_w": 10 * math.log10(one["erp_w"])} for one in stations])
    return marks.replace('name="ERP (W)">', 'name="erp"><displayName>ERP (dBW)</displayName>')


def _geojson(stations):
    points = ({"type": "Point", "coordinates": [one["lon"], one["lat"]]} for one in stations)
    features = [
        {"type": "Feature", "geometry": point, "properties": _properties(one)}
        for one, point in zip(stations, points, strict=True)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def _uls(neighbors):
    rows = []
    for usi, one in enumerate(neighbors, 1):
        agl_m = one["antenna_agl_m"]
        site = {
            "LO": {19: one["antenna_amsl_m"] - agl_m},
            "AN": {11: agl_m, 19: "", 20: one.get("haat_m", "")},
        }
        for number, mhz in enumerate(one["frequencies_mhz"], 1):
            numbered = {"FR": {27: number}, "EM": {13: number}}
            rows += license(usi, one["lat"], one["lon"], mhz, **site, **numbered)
    return archive(dict.fromkeys(rows))


DOORS = {
    "long": lambda all_: {"t.csv": _text(_long(all_))},
    "wide": lambda all_: {"t.tsv": _text(_wide(all_), "\t")},
    "stacked": lambda all_: {"t.csv": _text(_stacked(all_))},
    "workbook": lambda all_: {"t.xlsx": workbook(_long(all_[:2]), _wide(all_[2:]))},
    "kml": lambda all_: {"t.kml": _kml(all_)},
    "kml with headings": lambda all_: {"t.kml": _kml_in_dbw(all_)},
    "geojson": lambda all_: {"t.geojson": _geojson(all_)},
    "uls": lambda all_: {"s.json": study(all_[0]), "l_LMpriv.zip": _uls(all_[1:])},
    "several": lambda all_: {
        "a.geojson": _geojson(all_[:1]),
        "b.csv": _text(_wide(all_[1:2])),
        "c.json": study(all_[2]),
    },
}


def outcome(whole):
    result = midband.check(whole, world.WHOLE_TERRAIN)
    pairs = ((p["incumbent"], p["verdict"], round(p["margin_km"] or 0, 1)) for p in result["pairs"])
    return result["verdict"], sorted(pairs)


@cache
def expected(seed):
    return outcome(study(*situation(seed)))


@pytest.mark.parametrize("seed", range(40))
def test_the_judge_agrees_from_the_facts_themselves(seed):
    ours, *theirs = situation(seed)
    facts = [ours], theirs, lambda *_: False, {}, [world.ground]
    assert not overruled(expected(seed)[0], *facts)


def test_the_seeded_situations_differ_in_their_verdicts():
    verdicts = {verdict for seed in SEEDS for _, verdict, _ in expected(seed)[1]}
    assert verdicts >= {"pass", "review", "fail"}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("door", DOORS)
def test_each_format_gives_the_same_answer_in_either_order_of_its_files(write, door, seed):
    paths = [write(name, content) for name, content in DOORS[door](situation(seed)).items()]
    assert outcome(midband.read(*paths)) == expected(seed)
    assert len(paths) == 1 or outcome(midband.read(*reversed(paths))) == expected(seed)


def _with_column(rows, header, cell):
    return [[*rows[0], header], *([*row, cell] for row in rows[1:])]


def _blanked(rows, *names):
    """A value is written only where it differs from the one above, as merged cells leave it."""
    columns = [list(HEADERS).index(name) for name in names]
    return [rows[0]] + [
        ["" if i in columns and row[0] == above[0] else cell for i, cell in enumerate(row)]
        for above, row in pairwise(rows)
    ]


def _renamed(rows, **headers):
    spelled = {HEADERS[name]: header for name, header in headers.items()}
    return [[spelled.get(header, header) for header in rows[0]], *rows[1:]]


def _in_dbw(all_):
    rows = _long([one | {"erp_w": 10 * math.log10(one["erp_w"])} for one in all_])
    return _with_column(_renamed(rows, erp_w="ERP"), "Units", "dBW")


def _dbw_said_apart(all_, above):
    rows = [row[:-1] for row in _in_dbw(all_)]
    return [["Power (dBW)"], *rows] if above else [*rows, ["Note: ERP is in dBW"]]


def _dbw_said_between(all_):
    return [*_wide(all_[1:]), *_dbw_said_apart(all_[:1], True)]


def _in_shorthand(all_):
    each = (one | {"frequencies_mhz": "855/857.0125"} for one in all_[1:2])
    return [list(HEADERS.values()), *map(_cells, [all_[0], *each, all_[2]])]


def _on_its_ground(all_, header):
    grounds = [
        one | {"antenna_amsl_m": one["antenna_amsl_m"] - one["antenna_agl_m"]} for one in all_
    ]
    return _renamed(_long(grounds), antenna_amsl_m=header, antenna_agl_m="Antenna Height (m AGL)")


def _channels_apart(all_):
    firsts = [one | {"frequencies_mhz": one["frequencies_mhz"][:1]} for one in all_]
    seconds = [[one["id"], one["frequencies_mhz"][1]] for one in all_]
    return _long(firsts), [["Station ID", "Frequency (MHz)"], *seconds]


def _by_number(all_, *headers):
    """Channels by the FCC's numbers: 231 is 854.0125 MHz, and 231a the interstitial above it."""

    def number(mhz):
        whole, half = divmod(round((mhz - 854.0125) / 0.0125), 2)
        return f"{231 + whole}{'a' * half}"

    header, *rows = _wide(all_)
    return [[*header[:-2], *headers], *([*row[:-2], *map(number, row[-2:])] for row in rows)]


ITS_UNIT = 'give "ERP" its unit'
# Each gives the sheets of a workbook, and the words of the question if one may be asked.
HABITS = {
    "role once": (lambda all_: [_blanked(_long(all_), "role")], "has no role"),
    "merged": (lambda all_: [_blanked(_long(all_), "id", "role", "lat", "lon")], "has no role"),
    "unit column": (lambda all_: [_in_dbw(all_)], 'column "Units"'),
    "unit above": (lambda all_: [_dbw_said_apart(all_, True)], ITS_UNIT),
    "unit below": (lambda all_: [_dbw_said_apart(all_, False)], ITS_UNIT),
    "unit between": (lambda all_: [_dbw_said_between(all_)], ITS_UNIT),
    "unit in a note": (
        lambda all_: [_with_column(_dbw_said_apart(all_, True)[1:], "Notes", "ERP in dBW")],
        ITS_UNIT,
    ),
    "bare AMSL": (lambda all_: [_on_its_ground(all_, "AMSL")], 'column "AMSL"'),
    "shorthand": (lambda all_: [_in_shorthand(all_)], "seems to be shorthand"),
    "monopole": (lambda all_: [_with_column(_long(all_), "Class", "Monopole")], None),
    "two statuses": (
        lambda all_: [
            _with_column(_with_column(_long(all_), "License Status", "Active"), "Status", "Expired")
        ],
        None,
    ),
    "elevation": (
        lambda all_: [_on_its_ground(all_, "Elevation AMSL (m)")],
        'column "Elevation AMSL (m)"',
    ),
    "unit first": (lambda all_: [_on_its_ground(all_, "Ground Elevation (m AMSL)")], None),
    "numbered channels": (lambda all_: [_by_number(all_, "Channel", "Channel 2")], None),
    "spare channel": (
        lambda all_: [_by_number(all_, "Channel", "Backup Chan")],
        'column "Backup Chan"',
    ),
    "channels apart": (_channels_apart, "(Sheet2)"),
    **{
        header: (
            lambda all_, c=(header, cell): [_with_column(_long(all_[:1]), *c), _long(all_[1:])],
            None,
        )
        for header, cell in (("License Status", "Expired"), ("Class", "FB2T"))
    },
}


@pytest.mark.parametrize("seed", SEEDS[1:4])
@pytest.mark.parametrize("habit", HABITS)
def test_an_untidy_table_reads_the_same_or_is_asked_about(write, habit, seed):
    ours, *theirs = situation(seed)
    stations = [ours | {"frequencies_mhz": [855.025, 857.0125]}, *theirs]
    sheets_of, words = HABITS[habit]
    try:
        read = midband.read(write("t.xlsx", workbook(*sheets_of(stations))))
    except midband.InputError as question:
        assert words and words in str(question)
    else:
        assert outcome(read) == outcome(study(*stations))


@pytest.mark.parametrize("seed", SEEDS[1:4])
def test_a_workbook_reads_as_it_is_shown(write, seed):
    """Its cells are merged wherever they repeat, and only their format says that ERP is in dBW."""
    ours, *theirs = situation(seed)
    stations = [ours, ours | {"id": "SECOND", "lat": 38.6}, *theirs]
    rows = [row[:-1] for row in _in_dbw(stations)]
    book = openpyxl.load_workbook(io.BytesIO(workbook(rows)))
    sheet, out = book.worksheets[-1], io.BytesIO()
    for cell in sheet["F"]:
        cell.number_format = '0.0 "dBW"'
    for column, cells in enumerate(zip(*rows, strict=True), 1):
        for _, same in groupby(enumerate(cells, 1), key=lambda one: one[1]):
            numbers = [number for number, _ in same]
            if len(numbers) > 1:
                sheet.merge_cells(None, numbers[0], column, numbers[-1], column)
    book.save(out)
    assert outcome(midband.read(write("t.xlsx", out.getvalue()))) == outcome(study(*stations))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_pack_gives_the_same_answer_as_the_facts(command, write, tmp_path, seed):
    ours, theirs = (write(*file) for file in DOORS["uls"](situation(seed)).items())
    assert command("pack", theirs, "--out", tmp_path / "pack").status == 0
    assert outcome(midband.read(ours, tmp_path / "pack")) == expected(seed)


@pytest.mark.parametrize("seed", SEEDS[:4])
@pytest.mark.parametrize(
    ("flag", "name"),
    [
        ("--save", "out.json"),
        ("--exhibit", "out.html"),
        ("--kml", "out.kml"),
        ("--geojson", "out.geojson"),
        ("--csv", "out.csv"),
        ("--contours-csv", "out.csv"),
    ],
)
def test_midbands_own_exports_read_back_to_no_better_verdict(
    command, write, tmp_path, flag, name, seed
):
    command("check", write("s.json", study(*situation(seed))), flag, tmp_path / name)
    if flag in ("--save", "--exhibit"):
        assert outcome(midband.read(tmp_path / name)) == expected(seed)
    elif flag.endswith("csv"):  # they hold results, and no stations
        ran = command("check", tmp_path / name)
        assert ran.status == 2 and name in ran.err
    else:
        verdict, _ = outcome(midband.read(tmp_path / name))
        assert verdict in ("review", expected(seed)[0]) or RANK[verdict] < RANK[expected(seed)[0]]


@pytest.mark.parametrize(
    ("flags", "ours", "header"),
    [
        (["--own", "WZZ0001"], {}, {"own_call_signs": ["WZZ0001"]}),
        (["--applicant-pool", "public_safety"], {"pool": "public_safety"}, {}),
        (["--treat-as", "20K0F2D=20K0F3E"], {}, {"treat_as": {"20K0F2D": "20K0F3E"}}),
    ],
)
def test_a_flag_is_the_field_that_it_stands_for(command, write, flags, ours, header):
    theirs = incumbent(call_sign="WZZ0001", emissions=["20K0F2D"])
    by_flag = command("check", write("a.json", study(proposed(), theirs)), *flags, "--json")
    by_field = command(
        "check", write("b.json", study(proposed(**ours), theirs, **header)), "--json"
    )
    assert by_flag.json == by_field.json != midband.check(study(proposed(), theirs))


def test_a_site_given_by_a_flag_has_the_channels_of_one_in_a_file(command, write):
    theirs = write("theirs.json", study(incumbent()))
    ours = write("ours.json", study(proposed(haat_m=None, antenna_agl_m=60, frequencies_mhz=[])))
    by_flag, by_file = (
        [row["verdict"] for row in command("channels", theirs, *given, "--json").json["channels"]]
        for given in (["--find", "38.5,-98,60"], [ours])
    )
    assert by_flag == by_file and len(set(by_flag)) > 1
