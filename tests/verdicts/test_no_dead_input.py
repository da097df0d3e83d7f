"""Each field, column and flag changes the answer or is named in it, or is listed as unable to.

The names are drawn from the code, so a new one fails here until it has a case.
"""

import copy
import typing

import pytest

import midband
from midband.cli.main import _parser
from midband.model import study_json
from midband.readers.tables.columns import FIELDS
from midband.readers.uls import rows
from tests.journeys import world
from tests.support.fcc import made
from tests.support.ground import tile_answer
from tests.support.servers import Server
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import application, archive, area_license, license

CANNOT_BEAR = {
    "It is a label or a remark.": """
        study.title study.note study.applicant station.note antenna.name column.name
        source.name terrain.source terrain.notes LO.sample FR.usi""",
    "It only fills in the filing forms.": """
        filed.service filed.system filed.station_class filed.classes_by_mhz filed.city filed.county
        filed.state filed.structure filed.tower_number filed.support_m filed.overall_m
        filed.polarization filed.gain_db filed.output_and_erp_w filed.mobiles filed.controls
        antenna.gain_dbd LO.city LO.structure LO.tower_number LO.support_m LO.overall_m
        AN.polarization AN.gain_db AN.tip_m FR.output_w""",
    "It tells one copy of the data from another, which the histories test.": """
        station.source station.record source.version source.applied source.covers_mhz FR.call_sign
        terrain.files""",
    "Longley-Rice is advice, and `haat` gives no verdict.": """
        study.itm --itm --station --radius-km --neighbor --height-m --lat --lon --antenna-amsl-m
        --antenna-agl-m""",
    "It says where to write, or whether to.": """
        --save --exhibit --letters --geojson --kml --csv --contours-csv --figure --site --kmz
        --geotiff --out --compare --accept-smaller --accept-unplaced --url --help""",
    "It only limits how long a plan is improved.": "--seconds",
}
KINDS = {
    "study": study_json.StudyJson,
    "station": study_json.StationJson,
    "antenna": study_json.AntennaJson,
    "transmitter": study_json.Transmitter,
    "pending": study_json.Pending,
    "filed": study_json.Filed,
    "terrain": study_json.TerrainRecord,
    "source": study_json.Source,
}


def answer(whole, terrain=None):
    try:
        return dict(midband.check(whole, terrain))
    except midband.InputError as error:
        return str(error)


def _ours(**fields):
    return lambda whole: whole["stations"][0].update(fields)


def _theirs(**fields):
    return lambda whole: whole["stations"][1].update(fields)


def _header(**fields):
    return lambda whole: whole.update(copy.deepcopy(fields))


def _surveyed(whole):
    site = {name: whole["stations"][1][name] for name in ("lat", "lon", "haat_m")}
    record = {"site": site, "source": "Made up", "ground_m": 500, "antenna_amsl_m": 620}
    _theirs(terrain=record, radial_haat_m=[120] * 8)(whole)


def _surveyed_bare(whole):
    del whole["stations"][1]["haat_m"]
    site = {name: whole["stations"][1][name] for name in ("lat", "lon")}
    _theirs(terrain={"site": site, "source": "Made up", "ground_m": 500})(whole)


def _changing_a_beam(whole):
    beam = {"azimuth_deg": 90, "beamwidth_deg": 60}
    _ours(call_sign="WZZ0002", modifies="MINE", filed=dict(beam))(whole)
    mine = proposed(id="MINE", role="incumbent", call_sign="WZZ0002", filed=beam)
    whole["stations"].append(mine)


def _short_spaced(whole):
    _theirs(frequencies_mhz=[855.025], emissions=["8K10F1E"])(whole)
    _ours(call_sign="WZZ0002", modifies="MINE", erp_w=200)(whole)
    whole["stations"].append(proposed(id="MINE", role="incumbent", call_sign="WZZ0002"))


def _two_sites(whole):
    whole["stations"].append(proposed(id="TWO", lat=38.3, simulcast="A"))


BEAM = {"azimuth_deg": 180, "beamwidth_deg": 60, "front_to_back_db": 15}
CHAIN = {"output_w": 100, "losses_db": 3, "gain_dbd": 3}
AREA = {"id": "WZZ9001", "call_sign": "WZZ9001", "market": "BEA122", "off_plan_mhz": [[855, 856]]}
LOST = {"id": "LOST", "frequencies_mhz": [855.025], "state": "TX"}
BESIDE = {"id": "BESIDE", "near": [38.5, -98], "mhz_and_erp_w": [[852.0125, 100]]}
SOURCE = {"kind": "uls", "name": "Made up", "date": "2026-12-13"}
ARCHIVE = {"content": "licenses", "service": "private", "complete": True, "date": "2026-12-13"}
NEWER = {"date": "2026-12-14", "stations": [], "unplaced": [], "gone": ["OLD"]}
# Each case is its new value, and what to do to the study first.
OURS = {
    "id": ("OTHER",),
    "role": ("incumbent",),
    "lat": (38.4,),
    "lon": (-98.4,),
    "frequencies_mhz": ([856.025],),
    "emissions": (["4K00F1E"],),
    "emissions_by_mhz": ({"855.0250": ["4K00F1E"]},),
    "off_plan_mhz": ([[855.1, 855.2]],),
    "erp_w": (10,),
    "erp_w_by_mhz": ({"855.0250": 500},),
    "haat_m": (40,),
    "radial_haat_m": ([80, 100] * 4,),
    "packed_radial_haat_m": ("not radials",),
    "antenna_amsl_m": (800, _ours(antenna_agl_m=90, ground_m=500)),
    "antenna_agl_m": (200, _ours(antenna_amsl_m=590, ground_m=500)),
    "ground_m": (700, _ours(antenna_amsl_m=590, antenna_agl_m=90)),
    "antenna": (BEAM,),
    "transmitter": (CHAIN | {"gain_dbd": 9},),
    "pool": ("public_safety",),
    "region": ("southeast",),
    "frn": ("0000000012", _theirs(frn="0000000012")),
    "modifies": ("OLD",),
    "simulcast": ("A", _two_sites),
    "tip_above_center_m": (3, _ours(antenna_agl_m=60)),
}
THEIRS = {
    "station.call_sign": ("WZZ0003",),
    "station.licensee": ("Made-up Water",),
    "station.pending": ({"file_number": "1"},),
    "station.treat_as": ({"20K0F2D": "20K0F3E"}, _theirs(emissions=["20K0F2D"])),
    "station.letters": (["forward", "reciprocal"],),
    "station.letters_for": (["another"], _theirs(letters=["forward", "reciprocal"])),
    "station.short_spaced": (True, _short_spaced),
    "station.filed": ({"azimuth_deg": 0}, _theirs(antenna=BEAM)),
    "station.terrain": ({"site": {"lat": 1, "lon": 1}}, _surveyed),
    "terrain.site": ({"lat": 1, "lon": 1}, _surveyed),
    "terrain.ground_m": (900, _surveyed),
    "terrain.antenna_amsl_m": (400, _surveyed),
    "terrain.warnings": (["A void was filled."], _surveyed),
    "terrain.error": ("a tile is missing", _surveyed_bare),
    "terrain.packed_ground_haat_m": ("not radials", _surveyed_bare),
    "antenna.azimuth_deg": (0, _theirs(antenna=BEAM)),
    "antenna.beamwidth_deg": (200, _theirs(antenna=BEAM | {"azimuth_deg": 90})),
    "antenna.front_to_back_db": (30, _theirs(antenna=BEAM | {"azimuth_deg": 0})),
    "antenna.pattern_db": ([[0, -9], [120, 0], [240, 0]], _theirs(antenna=BEAM)),
    "transmitter.output_w": (4000, _theirs(erp_w=100, transmitter=CHAIN)),
    "transmitter.losses_db": (0, _theirs(erp_w=100, transmitter=CHAIN)),
    "transmitter.gain_dbd": (9, _theirs(erp_w=100, transmitter=CHAIN)),
    "pending.file_number": ("2", _theirs(pending={"file_number": "1"})),
    "pending.received": ("2026-11-02", _theirs(pending={"file_number": "1"})),
    "pending.granted": (True, _theirs(pending={"file_number": "1"})),
}
HEADER = {
    "study.format": (99,),
    "study.stations": ([proposed()],),
    "study.own_call_signs": (["WZZ0001"],),
    "study.treat_as": ({"20K0F2D": "20K0F3E"}, _theirs(emissions=["20K0F2D"])),
    "study.unplaced": ([LOST | {"state": "KS"}],),
    "study.area_licenses": ([AREA],),
    "study.other_band": ([BESIDE],),
    "study.vacated": (["WZZ9001"], _header(area_licenses=[AREA])),
    "study.sources": ([SOURCE],),
}
IN_A_LIST = {
    "unplaced.state": ("unplaced", LOST, "KS"),
    "unplaced.county": ("unplaced", LOST | {"state": "KS"}, "Cheyenne"),
    "unplaced.near": ("unplaced", LOST, [38.6, -98]),
    "unplaced.reason": ("unplaced", LOST | {"state": "KS"}, "its row is cut off"),
    "unplaced.market": ("area_licenses", AREA, "BEA010"),
    "unplaced.counties": ("area_licenses", AREA, ["36061"]),
    "unplaced.mhz_and_erp_w": ("other_band", BESIDE, [[852.0125, 300]]),
    "source.kind": ("sources", SOURCE, "table"),
    "source.date": ("sources", SOURCE | {"name": "l_LMpriv.zip, l_LMcomm.zip"}, "2025-01-05"),
    "source.made_up": ("sources", SOURCE | {"kind": "pack"}, True),
    "source.unreadable": ("sources", SOURCE, 3),
    "source.covers": ("sources", SOURCE, [{"lat": 47, "lon": -122, "radius_km": 230}]),
    "source.archives": ("sources", SOURCE, [ARCHIVE]),
    "source.warnings": ("sources", SOURCE, ["A file was cut off."]),
    "source.published": ("sources", SOURCE, {"GONE": "00000000"}),
    "source.newer": ("sources", SOURCE, NEWER),
}
STATED = {f"station.{name}": (0, *case) for name, case in OURS.items()}
STATED |= {name: (1, *case) for name, case in THEIRS.items()}
STATED |= {name: (None, *case) for name, case in HEADER.items()}
STATED |= {f"filed.{name}_deg": (0, 30, _changing_a_beam) for name in ("azimuth", "beamwidth")}


def _plain():
    return study(proposed(), incumbent(call_sign="WZZ0001"))


@pytest.mark.parametrize("name", STATED)
def test_a_field_of_the_study(name):
    (kind, field), (index, value, *steps), whole = name.split("."), STATED[name], _plain()
    for step in steps:
        step(whole)
    whole = copy.deepcopy(whole)
    before, holder = answer(whole), whole if index is None else whole["stations"][index]
    (holder if kind in ("study", "station") else holder[kind])[field] = value
    assert isinstance(before, dict) and answer(whole) != before


@pytest.mark.parametrize("name", IN_A_LIST)
def test_a_field_of_a_source_or_of_a_license_with_no_position(name):
    key, entry, value = IN_A_LIST[name]
    before = answer(_plain() | {key: [entry]})
    after = answer(_plain() | {key: [entry | {name.partition(".")[2]: value}]})
    assert isinstance(before, dict) and isinstance(after, dict) and after != before


ROW = {"id": "OLD", "lat": 39, "lon": -98, "frequency": 855.0125, "emission": "16K0F3E"}
NOWHERE = {"lat": "", "lon": "", "state": "KS"}
AIMED = {"azimuth": 0, "beamwidth": 60, "front to back": 20, "role": "proposed", "erp": 100}
AIMED |= {"haat": 90, "licensee": "Made-up Water"}
# A header, two values, and the rest of the row.
COLUMNS = {
    "id": ("id", "A", "B"),
    "state": ("state", "KS", "ME", NOWHERE),
    "county": ("county", "Rice", "Cheyenne", NOWHERE),
    "call_sign": ("call sign", "WZZ0001", "WZZ0003"),
    "location": ("location number", 1, 2, {"id": None, "call sign": "WZZ0001"}),
    "role": ("role", "incumbent", "proposed", {"erp": 100}),
    "licensee": ("licensee", "Made-up Water", "Made-up Transit"),
    "frn": ("frn", "0000000012", "0000000013"),
    "service": ("radio service", "YE", "YB", AIMED),
    "market": ("market code", "BEA122", "BEA010", NOWHERE | {"upper frequency": 855.05}),
    "lat": ("lat", 39, 39.2),
    "lon": ("lon", -98, -98.5),
    "lat_min": ("lat min", 0, 20),
    "lat_sec": ("lat sec", 0, 50, {"lat min": 1}),
    "lat_dir": ("lat dir", "N", "S"),
    "lon_min": ("lon min", 0, 20),
    "lon_sec": ("lon sec", 0, 50, {"lon min": 20}),
    "lon_dir": ("lon dir", "W", "E", {"lon": 98}),
    "position": ("position", "39 -98", "39.2 -98", {"lat": None, "lon": None}),
    "frequencies_mhz": ("frequency", 855.0125, 855.0375),
    "upper_mhz": ("upper frequency", "", 855.2),
    "frequency_unit": ("frequency unit", "MHz", "kHz"),
    "channel": ("channel", 271, 280, {"frequency": None}),
    "emissions": ("emission", "16K0F3E", "8K10F1E"),
    "erp_w": ("erp", 100, 2000),
    "haat_m": ("haat", 60, 200),
    "antenna_amsl_m": ("antenna amsl", 600, 800),
    "antenna_agl_m": ("antenna agl", 30, 200),
    "ground_m": ("ground elevation", 500, 800, {"antenna agl": 30}),
    "radial_haat_m": ("radial haats", "60; 60; 60", "60; 200; 90"),
    "azimuth_deg": ("azimuth", 0, 180, AIMED),
    "beamwidth_deg": ("beamwidth", 60, 300, AIMED),
    "front_to_back_db": ("front to back", 20, 10, AIMED),
    "pool": ("pool", "public_safety", "bilt", AIMED),
    "location_type": ("location type", "F", "M"),
    "station_class": ("station class", "FB2", "MO"),
    "status": ("status", "A", "C"),
}


def _from_files(write, name, content):
    ours = write("ours.json", study(proposed(frn="0000000012", licensee="Made-up County")))
    try:
        return answer(midband.read(ours, write(name, content)), world.WHOLE_TERRAIN)
    except midband.InputError as error:
        return str(error)


@pytest.mark.parametrize("field", COLUMNS)
def test_a_column(write, field):
    header, first, second, *rest = COLUMNS[field]
    far = "FAR", 40.4, -99, 860.0125
    answers = []
    for value in (first, second):
        row = {k: v for k, v in (ROW | dict(*rest) | {header: value}).items() if v is not None}
        other = row | {k: v for k, v in zip(ROW, far, strict=False) if k in row}
        lines = [row, row.values(), *[other.values()] * (row.get("lat") == "")]
        text = "".join(",".join(map(str, line)) + "\n" for line in lines)
        answers.append(_from_files(write, "t.csv", text))
    assert isinstance(answers[0], dict) and answers[0] != answers[1]


UNPLACED = {"LO": dict.fromkeys(range(20, 28), "")}
# The FCC's position of a field, a new value, and any other changes to both licenses.
ULS = {
    "HD.status": (6, "C"),
    "HD.service": (7, "YX"),
    "EN.kind": (6, "CL"),
    "EN.licensee": (8, "MADE-UP WATER"),
    "EN.frn": (23, "0000000012"),
    "LO.kind": (7, "M"),
    "LO.receive_only": (8, "R"),
    "LO.position": (21, 20),
    "LO.problem": (20, "x"),
    "LO.ground_m": (19, 900),
    "LO.status": (49, "T"),
    "LO.state": (15, "ME", UNPLACED),
    "LO.county": (14, "CHEYENNE", UNPLACED),
    "AN.agl_m": (11, 300),
    "AN.haat_m": (20, 400),
    "AN.status": (35, "T"),
    "FR.location": (7, 5),
    "FR.antenna": (8, 5),
    "FR.station_class": (9, "MO"),
    "FR.low_mhz": (11, "856.01250000"),
    "FR.high_mhz": (12, "855.20000000"),
    "FR.erp_w": (17, 2000),
    "FR.number": (27, 9, {"EM": {8: ""}}),
    "FR.status": (28, "T"),
    "FR.problem": (17, "much"),
    "FR.recovered": (11, ""),
    "EM.emission": (10, "8K10F1E"),
    "EM.status": (14, "T"),
}


@pytest.mark.parametrize("name", ULS)
def test_a_uls_field(write, name):
    (position, value, *rest), kind = ULS[name], name[:2]
    both = dict(*rest)
    changed = both | {kind: both.get(kind, {}) | {position: value}}
    before, after = (
        _from_files(write, "l_LMpriv.zip", archive(license(1, **fields) + license(2, lat=45)))
        for fields in (both, changed)
    )
    assert isinstance(before, dict) and before != after


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("a_LMpriv.zip", application(1), application(1, status="D")),
        ("a_LMpriv.zip", application(1), application(1, purpose="RO")),
        ("a_LMpriv.zip", application(1, "AM", original="NE"), application(1, "AM", original="RO")),
        ("l_market.zip", area_license(), area_license(market="BEA010")),
        ("l_market.zip", area_license(), area_license(mhz=(860, 860.1))),
        ("l_market.zip", area_license(), area_license(counties=["36061"])),
        ("l_market.zip", area_license(), area_license(status="C")),
    ],
)
def test_a_field_of_an_application_or_an_area_license(write, name, before, after):
    other = application(2, lat=45) if name[0] == "a" else area_license(9002, "BEA170")
    answers = [_from_files(write, name, archive(one + other)) for one in (before, after)]
    assert isinstance(answers[0], dict) and answers[0] != answers[1]


WATCHED = {
    "AN.azimuth_deg": ("AN", 19, 200),
    "AN.beamwidth_deg": ("AN", 17, 200),
    "filed.granted": ("HD", 8, "01/02/2020"),
    "filed.file_number": ("HD", 3, "0009000003"),
}


@pytest.mark.parametrize("name", WATCHED)
def test_a_uls_field_that_a_watch_turns_on(command, write, name):
    kind, position, value = WATCHED[name]
    held = {"AN": {17: 60}, "HD": {3: "0009000002", 8: "11/30/2026"}}
    changed = held | {kind: held[kind] | {position: value}}
    near = {"lat": 39.3, "mhz": 855.0125}

    def filings(licensed, asked):
        licenses = archive(license(1) + license(2, **near, **licensed), made(0))
        asking = application(7, "MD", call_sign="WZZ0002", **near, AN=asked["AN"])
        files = write("l_LMpriv.zip", licenses), write("a_LMpriv.zip", archive(asking, made(0)))
        since = "--since", "2026-11-01"
        return command("watch", *files, "--call", "WZZ0001", *since, "--json").json["filings"]

    assert filings(held, held) != filings(changed, held)


def test_the_column_of_grant_dates(command, write):
    ours = write("l_LMpriv.zip", archive(license(1), made(0)))

    def filings(day):
        table = f"call sign,lat,lon,frequency,grant date\nWZZ0002,39.3,-98,855.0125,{day}\n"
        asked = "--call", "WZZ0001", "--since", "2026-11-01", "--json"
        return len(command("watch", ours, write("t.csv", table), *asked).json["filings"])

    assert (filings("11/30/2026"), filings("01/02/2020")) == (1, 0)


def test_what_cannot_bear_leaves_the_answer_as_it_was(write):
    """So the other cases can fail: not every change to a file shows in an answer."""
    first, second = (
        _from_files(write, "l_LMpriv.zip", archive(license(1, LO={13: city})))
        for city in ("ALDER", "BIRCH")
    )
    assert first == second and answer(_plain()) == answer(_plain() | {"note": "Made up"})


CHECK, CHANNELS, PLAN = "check s.json", "channels s.json", "plan two.json --channels 1 --seconds 1"
FLAGS = {
    "--fcc": (CHECK, ""),
    "--encoding": ("check s.json named.csv --json", "cp850"),
    "--decimal": ("check s.json doubt.csv", "comma"),
    "--ignore-column": ("check s.json named.csv --json", "licensee"),
    "--json": (CHECK, ""),
    "--units": (CHECK, "us"),
    "--terrain": (CHECK, "."),
    "--download-terrain": (CHECK, ""),
    "--tile-url": (CHECK, "TILES"),
    "--treat-as": (CHECK, "20K0F2D=20K0F3E"),
    "--own": (CHECK, "WZZ0001"),
    "--vacated": (CHECK, "WZZ9001"),
    "--applicant-pool": (CHECK, "public_safety"),
    "--pattern": (CHECK, "p.csv --azimuth 180"),
    "--azimuth": (f"{CHECK} --pattern p.csv", "180"),
    "--working": (CHECK, ""),
    "--remedies": (CHECK, ""),
    "--find": (CHANNELS, "39,-98,60"),
    "--call": (CHANNELS, "WZZ0001"),
    "--pool": (CHANNELS, "smr"),
    "--pick": (CHANNELS, "3"),
    "--spacing-khz": (f"{CHANNELS} --pick 3", "1000"),
    "--channels": (PLAN, "2"),
    "--simulcast": (PLAN, ""),
    "--group": (PLAN, "NEW,TWO"),
    "--at": (PLAN, "TWO=2"),
    "--pin": (PLAN, "TWO=860.5125"),
    "--refuse": (f"{PLAN} --pin TWO=860.5125", "TWO=860.5125"),
    "--since": ("watch l_LMpriv.zip --call WZZ0001", "2026-11-01"),
}


@pytest.mark.parametrize("flag", FLAGS)
def test_a_flag(command, write, monkeypatch, flag):
    theirs = incumbent(call_sign="WZZ0001", emissions=["20K0F2D"], erp_w=100)
    here = write("s.json", study(proposed(), theirs, area_licenses=[AREA])).parent
    write("two.json", study(proposed(), proposed(id="TWO", lat=38.3), incumbent(200)))
    write("named.csv", b"id,lat,lon,frequency,licensee\nB,39,-98,855.0375,Made-up Pe\xf1a\n")
    write("doubt.csv", "id;lat;lon;frequency;erp\nB;39;-98;855;1,500\n")
    write("p.csv", "azimuth,dB\n" + "".join(f"{a},{-min(a, 360 - a) / 9}\n" for a in range(360)))
    granted = license(2, lat=39.3, HD={8: "11/30/2026"})
    write("l_LMpriv.zip", archive(license(1) + granted, made(0)))
    monkeypatch.chdir(here)
    monkeypatch.setenv("XDG_CACHE_HOME", str(here))
    line, value = FLAGS[flag]
    with Server() as tiles:
        tiles.answers["png"] = tile_answer(world.ground)
        url = tiles.url + "/{z}/{x}/{y}.png"
        monkeypatch.setattr("midband.cli.inputs.PUBLIC_URLS", [url])
        before = command(*line.split())
        after = command(*line.split(), flag, *value.replace("TILES", url).split())
    assert before.out or flag == "--decimal"
    assert after.out != before.out


def _names():
    for kind, shape in KINDS.items():
        yield from (f"{kind}.{name}" for name in typing.get_type_hints(shape))
    only_unplaced = typing.get_type_hints(study_json.Unplaced).keys()
    only_unplaced -= typing.get_type_hints(study_json.LicenseFields).keys()
    yield from (f"unplaced.{name}" for name in only_unplaced)
    yield from (f"column.{name}" for name in FIELDS)
    for kind, row in (("FR", rows.Frequency), ("LO", rows.Location), ("AN", rows.Antenna)):
        yield from (f"{kind}.{name}" for name in row._fields)
    for command in _parser()._subparsers._group_actions[0].choices.values():
        yield from (one.option_strings[-1] for one in command._actions if one.option_strings)


def test_every_name_in_the_code_has_a_case_or_a_reason():
    cases = {*STATED, *IN_A_LIST, *(f"column.{name}" for name in COLUMNS), *ULS, *WATCHED, *FLAGS}
    cases.add("column.granted")
    excused, names = set(" ".join(CANNOT_BEAR.values()).split()), set(_names())
    assert names - cases == excused
