"""Each field of a study has its own effect on the check."""

import copy
import math
from typing import get_type_hints

import pytest

import midband
from midband.geo.packed import pack
from midband.model import study_json
from tests.support.studies import incumbent, proposed, study

from . import effects as it
from .effects import answer

NO_CASE = {
    "It is a label or a remark.": """
        study.title study.note study.applicant station.note antenna.name source.name
        terrain.source terrain.notes""",
    "It only fills in the filing forms.": """
        filed.service filed.system filed.station_class filed.classes_by_mhz filed.city filed.county
        filed.state filed.structure filed.tower_number filed.support_m filed.overall_m
        filed.polarization filed.gain_db filed.output_and_erp_w filed.mobiles filed.controls
        antenna.gain_dbd""",
    "It tells one copy of the data from another, which the histories test.": """
        station.source station.record source.version source.applied source.covers_mhz
        terrain.files""",
    "Longley-Rice is advice.": "study.itm",
    "Only a watch turns on it, and it has its case among the ULS fields.": """
        filed.granted filed.file_number""",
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


def _exposure_m(result):
    return next(one["distance_m"] for one in result["notices"] if one["kind"] == "rf-exposure")


def adds_to_the_exposure(old_w, new_w):
    """The distance is that of § 1.1307(b)(3) for 100 W on 855.025 MHz and these on 852.0125."""
    distances_m = (math.sqrt((100 / 855.025 + w / 852.0125) / 0.0128) for w in (old_w, new_w))
    return it.changes(_exposure_m, *(pytest.approx(m, abs=0.01) for m in distances_m))


BEAM = {"azimuth_deg": 180, "beamwidth_deg": 60, "front_to_back_db": 15}
CHAIN = {"output_w": 100, "losses_db": 3, "gain_dbd": 3}
AREA = {"id": "WZZ9001", "call_sign": "WZZ9001", "market": "BEA122", "off_plan_mhz": [[855, 856]]}
LOST = {"id": "LOST", "frequencies_mhz": [855.025], "state": "TX"}
BESIDE = {"id": "BESIDE", "near": [38.5, -98], "mhz_and_erp_w": [[852.0125, 100]]}
SOURCE = {"kind": "uls", "name": "Made up", "date": "2026-12-13"}
ARCHIVE = {"content": "licenses", "service": "private", "complete": True, "date": "2026-12-13"}
NEWER = {"date": "2026-12-14", "stations": [], "unplaced": [], "gone": ["OLD"]}
PANEL_TO_THE_NORTH = [[0, 0], [90, -20], [180, -30], [270, -20]]
LOW_TO_THE_NORTH = [30] * 6 + [90] + [150] * 11 + [90] + [30] * 5
CLEARS, FAILS_NOW = it.turns("fail", "pass"), it.turns("pass", "fail")
IN_DOUBT = it.turns("fail", "review")
VOIDS_THE_RADIALS = it.changes(lambda result: result["stations"][1]["computed_haat_m"], 120, None)
VOIDS_THE_GROUND = it.changes(lambda result: result["stations"][1]["ground_m"], 500, None)
# Each case is its new value, its effect, and what to do to the study first.
OURS = {
    "id": ("OTHER", it.pair_has("proposed", "NEW", "OTHER")),
    "role": ("incumbent", it.says("no proposed station")),
    "lat": (38.4, it.moves_the_neighbor(66.6, 77.7)),
    "lon": (-98.4, it.moves_the_neighbor(66.6, 75.1)),
    "frequencies_mhz": ([856.025], it.DROPS_THE_PAIR),
    "emissions": (["4K00F1E"], it.pair_has("ground", "overlap", "na")),
    "emissions_by_mhz": (
        {"855.0250": ["4K00F1E"], "857.0250": ["8K10F1E"]},
        it.pair_has("ground", "overlap", "na"),
        _ours(frequencies_mhz=[855.025, 857.025], emissions=["4K00F1E", "8K10F1E"]),
    ),
    "off_plan_mhz": ([[855.1, 855.2]], it.objects("frequency")),
    "erp_w": (10, CLEARS),
    "erp_w_by_mhz": ({"855.0250": 500}, it.says("500 W by its list")),
    "haat_m": (40, CLEARS),
    "radial_haat_m": ([80, 100] * 4, it.WIDENS_THE_MARGIN),  # it is 80 m toward the neighbor
    "packed_radial_haat_m": (pack(LOW_TO_THE_NORTH), CLEARS),
    "antenna_amsl_m": (800, it.says("800 m as stated"), _ours(antenna_agl_m=90, ground_m=500)),
    "antenna_agl_m": (200, it.says("but 700 m by"), _ours(antenna_amsl_m=590, ground_m=500)),
    "ground_m": (700, it.says("but 790 m by"), _ours(antenna_amsl_m=590, antenna_agl_m=90)),
    "antenna": (BEAM, CLEARS),
    "transmitter": (CHAIN | {"gain_dbd": 9}, it.says("398.1 W by its transmitter")),
    "pool": ("public_safety", it.objects("pool")),
    "region": ("southeast", it.objects("region")),
    "frn": ("0000000012", it.MAKES_IT_ONES_OWN, _theirs(frn="0000000012")),
    "modifies": ("OLD", it.MAKES_IT_ONES_OWN),
    "simulcast": ("A", it.stops_saying("would not clear each other"), _two_sites),
    "tip_above_center_m": (3, it.says("tip is 63 m"), _ours(antenna_agl_m=60)),
}
UNLISTED, LETTERS = _theirs(emissions=["20K0F2D"]), ["forward", "reciprocal"]
STATED_TWICE, PENDING = _theirs(erp_w=100, transmitter=CHAIN), _theirs(pending={"file_number": "1"})
THEIRS = {
    "station.call_sign": ("WZZ0003", it.says("WZZ0003")),
    "station.licensee": ("Made-up Water", it.says("Made-up Water")),
    "station.pending": ({"file_number": "1"}, it.pair_has("ground", "overlap", "pending")),
    "station.treat_as": ({"20K0F2D": "20K0F3E"}, it.turns("review", "fail"), UNLISTED),
    "station.letters": (LETTERS, it.turns("fail", "conditional")),
    "station.letters_for": (["another"], it.turns("conditional", "fail"), _theirs(letters=LETTERS)),
    "station.short_spaced": (True, it.turns("fail", "conditional"), _short_spaced),
    "station.filed": ({"azimuth_deg": 0}, IN_DOUBT, _theirs(antenna=BEAM)),
    "station.terrain": ({"site": {"lat": 1, "lon": 1}}, VOIDS_THE_RADIALS, _surveyed),
    "terrain.site": ({"lat": 1, "lon": 1}, VOIDS_THE_RADIALS, _surveyed),
    "terrain.ground_m": (900, IN_DOUBT, _surveyed),
    "terrain.antenna_amsl_m": (400, IN_DOUBT, _surveyed),
    "terrain.warnings": (["A void was filled."], it.says("A void was filled."), _surveyed),
    "terrain.error": ("a tile is missing", VOIDS_THE_GROUND, _surveyed_bare),
    "terrain.packed_ground_haat_m": (pack([900] * 12), it.turns("review", "fail"), _surveyed_bare),
    "antenna.azimuth_deg": (0, CLEARS, _theirs(antenna=BEAM)),
    "antenna.beamwidth_deg": (200, FAILS_NOW, _theirs(antenna=BEAM | {"azimuth_deg": 90})),
    "antenna.front_to_back_db": (
        30,
        it.WIDENS_THE_MARGIN,
        _theirs(antenna=BEAM | {"azimuth_deg": 0}),
    ),
    "antenna.pattern_db": (
        PANEL_TO_THE_NORTH,
        CLEARS,
        _theirs(antenna={"pattern_db": [[0, -30], [90, -20], [180, 0], [270, -20]]}),
    ),
    "transmitter.output_w": (4000, it.NARROWS_THE_MARGIN, STATED_TWICE),
    "transmitter.losses_db": (0, it.says("199.5 W by its transmitter"), STATED_TWICE),
    "transmitter.gain_dbd": (9, it.says("398.1 W by its transmitter"), STATED_TWICE),
    "pending.file_number": ("2", it.says("application 2"), PENDING),
    "pending.received": ("2026-11-02", it.says("received Nov 2, 2026"), PENDING),
    "pending.granted": (True, it.says("It was granted"), PENDING),
}
HEADER = {
    "study.format": (99, it.refused("made by a newer Midband")),
    "study.stations": ([proposed()], it.DROPS_THE_PAIR),
    "study.own_call_signs": (["WZZ0001"], it.MAKES_IT_ONES_OWN),
    "study.treat_as": ({"20K0F2D": "20K0F3E"}, it.turns("review", "fail"), UNLISTED),
    "study.unplaced": ([LOST | {"state": "KS"}], it.objects("unplaced")),
    "study.area_licenses": ([AREA], it.objects("area-license")),
    "study.other_band": ([BESIDE], adds_to_the_exposure(0, 100)),
    "study.vacated": (
        ["WZZ9001"],
        it.stops_objecting("area-license"),
        _header(area_licenses=[AREA]),
    ),
    "study.sources": ([SOURCE], it.changes(lambda result: result["scope"], "entered", "partial")),
}
IN_KANSAS = LOST | {"state": "KS"}
BOTH_ARCHIVES = SOURCE | {"name": "l_LMpriv.zip, l_LMcomm.zip"}
ELSEWHERE = [{"lat": 47, "lon": -122, "radius_km": 230}]
# Each case is the study's list, its one entry, the new value, and the effect.
IN_A_LIST = {
    "unplaced.state": ("unplaced", LOST, "KS", it.objects("unplaced")),
    "unplaced.county": ("unplaced", IN_KANSAS, "Cheyenne", it.stops_objecting("unplaced")),
    "unplaced.near": ("unplaced", LOST, [38.6, -98], it.objects("unplaced")),
    "unplaced.reason": ("unplaced", IN_KANSAS, "its row is cut off", it.says("row is cut off")),
    "unplaced.market": ("area_licenses", AREA, "BEA010", it.stops_objecting("area-license")),
    # Ford County is in the market, and over 150 km from the proposal.
    "unplaced.counties": ("area_licenses", AREA, ["20057"], it.stops_objecting("area-license")),
    "unplaced.mhz_and_erp_w": (
        "other_band",
        BESIDE,
        [[852.0125, 300]],
        adds_to_the_exposure(100, 300),
    ),
    "source.kind": ("sources", SOURCE, "table", it.says("against the 1 station entered")),
    "source.date": ("sources", BOTH_ARCHIVES, "2025-01-05", it.says("of Jan 5, 2025")),
    "source.made_up": ("sources", SOURCE | {"kind": "pack"}, True, it.says("made-up practice")),
    "source.unreadable": ("sources", SOURCE, 3, it.says("3 rows of Made up could not be read")),
    "source.covers": ("sources", SOURCE, ELSEWHERE, it.objects("coverage")),
    "source.archives": ("sources", SOURCE, [ARCHIVE], it.says("commercial archive is missing")),
    "source.warnings": ("sources", SOURCE, ["A file was cut off."], it.says("A file was cut off.")),
    "source.published": ("sources", SOURCE, {"GONE": "00000000"}, it.says("GONE removed")),
    "source.newer": ("sources", SOURCE, NEWER, it.says("newer data of Dec 14, 2026")),
}
STATED = {f"station.{name}": (0, *case) for name, case in OURS.items()}
STATED |= {name: (1, *case) for name, case in THEIRS.items()}
STATED |= {name: (None, *case) for name, case in HEADER.items()}
STATED |= {
    f"filed.{name}_deg": (0, 30, FAILS_NOW, _changing_a_beam) for name in ("azimuth", "beamwidth")
}


def _plain():
    return study(proposed(), incumbent(call_sign="WZZ0001"))


@pytest.mark.parametrize("name", STATED)
def test_each_field_of_a_study_has_its_effect(name):
    (kind, field), (index, value, effect, *steps) = name.split("."), STATED[name]
    whole = _plain()
    for step in steps:
        step(whole)
    whole = copy.deepcopy(whole)
    before, holder = answer(whole), whole if index is None else whole["stations"][index]
    (holder if kind in ("study", "station") else holder[kind])[field] = value
    effect(before, answer(whole))


@pytest.mark.parametrize("name", IN_A_LIST)
def test_each_field_of_a_source_or_of_a_license_with_no_position_has_its_effect(name):
    key, entry, value, effect = IN_A_LIST[name]
    changed = entry | {name.partition(".")[2]: value}
    effect(*(answer(_plain() | {key: [one]}) for one in (entry, changed)))


def test_a_studys_note_leaves_the_answer_as_it_was():
    assert answer(_plain() | {"note": "Made up"}) == midband.check(_plain())


def test_every_field_of_a_study_has_a_case_or_a_reason():
    names = [f"{kind}.{one}" for kind, shape in KINDS.items() for one in get_type_hints(shape)]
    only_unplaced = get_type_hints(study_json.Unplaced).keys()
    only_unplaced -= get_type_hints(study_json.LicenseFields).keys()
    names += [f"unplaced.{name}" for name in only_unplaced]
    it.assert_each_has_a_case_or_a_reason(names, [*STATED, *IN_A_LIST], NO_CASE)
