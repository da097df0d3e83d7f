"""In the page's engine, a verdict says what it rests on through each thing that a user may do."""

import json

import pytest

import midband
from tests.journeys import world
from tests.journeys.desk import Desk, with_stations
from tests.support.uls import archive, license

MINE = license(1, 38.5, mhz=855.025, emissions=["8K10F1E"])
NEIGHBOR, FAR = license(2, 38.9), license(3, 39.9, mhz=860.0125, HD={7: "YX"})
LATER = "Sun Dec 20 08:00:00 EST 2026"


class Office(Desk):
    def __init__(self, command, write, folder):
        super().__init__()
        self._command, self._write, self._folder = command, write, folder

    def files(self, rows, date="Sun Dec 13 08:00:00 EST 2026"):
        both = ("l_LMpriv.zip", rows), ("l_LMcomm.zip", FAR)
        return [self._write(name, archive(held, date)) for name, held in both]

    def publish(self, *what):
        self.pack = self._folder / "pack"
        assert self._command("pack", *self.files(*what), "--out", self.pack).status == 0

    def import_files(self, *what):
        self.merge(json.loads(json.dumps(midband.read(*self.files(*what)))))

    def propose(self, mhz=855.025):
        choices = {"height": "60", "erp": "100"}
        self.start("starting.at_position", position="38.5, -98", place="", choices=choices)
        self.edit(self.proposed[0], {"frequencies_mhz": [mhz], "haat_m": 90})

    def change_mine(self):
        self.start("starting.from_license", call_sign="WZZ0001", as_change=True, choices={})

    def station(self, name):
        return next(one for one in self.study["stations"] if one["id"] == name)

    @property
    def result(self):
        return self.call("view.result")


@pytest.fixture
def office(command, write, tmp_path):
    return Office(command, write, tmp_path)


@pytest.mark.parametrize("how", ["publish", "import_files"])
@pytest.mark.parametrize("done", ["removed", "edited"])
def test_an_altered_license_is_named_through_a_save_a_pack_and_a_link(
    office, command, write, tmp_path, how, done
):
    getattr(office, how)(NEIGHBOR)
    office.propose()
    assert (office.result["verdict"], office.result["scope"]) == ("fail", "fcc")
    if done == "removed":
        office.show(with_stations(office.study, [], ["WZZ0002-2"]))
    else:
        office.edit(office.station("WZZ0002-2"), {"frequencies_mhz": [857.0125]})
    said = f"WZZ0002-2 {done}"
    assert (office.result["verdict"], office.result["scope"]) == ("pass", "partial")
    assert said in office.result["headline"]
    assert said in office.call("channels.find")["scope_text"]
    for kind in ("exhibit", "csv"):
        assert said in office.call("exporting.export", kind=kind, studied_pairs=[])["content"]
    saved = write("saved.json", office.study)
    assert said in command("check", saved).out
    command("pack", saved, "--out", tmp_path / "again")
    ours = write("ours.json", {"format": 1, "stations": office.proposed})
    assert said in command("check", ours, tmp_path / "again").out
    link = office.link()
    office.show(link["study"])
    if office.pack:
        office.load_neighbors(link)
    assert office.result["verdict"] == "pass" and said in office.result["headline"]


def test_a_new_study_starts_from_the_pack_as_published(office):
    office.publish(NEIGHBOR)
    office.propose()
    office.edit(office.station("WZZ0002-2"), {"letters": ["forward", "reciprocal"]})
    assert office.result["verdict"] == "conditional"
    office.edit(office.station("WZZ0002-2"), {"lat": 40.0})
    office.propose()
    assert (office.result["verdict"], office.result["altered"]) == ("fail", [])


def test_a_letter_covers_only_the_proposal_that_it_was_marked_for(office):
    office.import_files(NEIGHBOR)
    office.propose()
    office.edit(office.station("WZZ0002-2"), {"letters": ["forward", "reciprocal"]})
    for change in ({"erp_w": 200}, {"lat": 38.51}, {"frequencies_mhz": [855.0]}, {"haat_m": 99}):
        before = office.study
        office.edit(office.proposed[0], change)
        assert office.result["verdict"] == "fail"
        office.show(before)
        assert office.result["verdict"] == "conditional"
    office.propose()
    assert office.result["verdict"] == "fail"


@pytest.mark.parametrize("date", [(), (LATER,)])
def test_newer_data_is_noted_with_what_it_would_give(office, date):
    office.publish(NEIGHBOR)
    office.propose(858.025)
    office.look_for_newer_data()
    assert (office.result["verdict"], office.result["superseded"]) == ("pass", False)
    office.publish(NEIGHBOR + license(4, 38.7, mhz=857.0125), *date)
    office.look_for_newer_data()
    assert office.result["verdict"] == "pass" and "this would pass" in office.result["headline"]
    office.publish(NEIGHBOR + license(4, 38.7, mhz=858.025), *date)
    office.look_for_newer_data()
    assert office.result["verdict"] == "review" and "this would fail" in office.result["headline"]
    assert midband.check(office.study)["headline"] == office.result["headline"]
    office.load_neighbors()
    assert (office.result["verdict"], office.result["superseded"]) == ("fail", False)


@pytest.mark.parametrize("first", ["publish", "import_files"])
@pytest.mark.parametrize("then", ["publish", "import_files"])
@pytest.mark.parametrize("now", [[], license(1, 38.5, -98, 855.025, ["8K10F1E"], FR={17: 5})])
def test_a_license_that_was_since_lowered_or_lost_exempts_nothing(office, first, then, now):
    getattr(office, first)(MINE + NEIGHBOR)
    office.change_mine()
    assert office.result["verdict"] == "pass"
    getattr(office, then)(now + NEIGHBOR, LATER)
    if then == "publish":
        office.look_for_newer_data()
        assert first != then or office.result["verdict"] == "review"
        office.load_neighbors()
    assert office.result["verdict"] == "fail"


def test_a_license_that_is_both_imported_and_in_the_pack_is_there_once(office):
    office.import_files(NEIGHBOR)
    office.publish(NEIGHBOR)
    office.propose()
    assert (office.result["incumbents"], office.result["altered"]) == (2, [])


def test_a_buried_antenna_needs_review(office):
    office.import_files(NEIGHBOR)
    office.propose(858.025)
    office.use_terrain(world.WHOLE_TERRAIN)
    ground_m = float(world.ground(38.5, -98))
    for depth_m, verdict in ((27, "pass"), (33, "review")):
        office.edit(office.proposed[0], {"antenna_amsl_m": ground_m - depth_m})
        assert office.result["verdict"] == verdict


def test_a_refused_field_makes_answers_provisional_and_stops_every_export(office):
    office.import_files(NEIGHBOR)
    office.propose(858.025)
    found = office.call("channels.find")
    office.refused = ["ERP"]
    office.show(office.study)
    request = {"channels": {"New site": 1}}
    plan = office.call("planning.plan", request=request, seconds=1)
    for answer in (office.result, office.call("channels.find"), plan):
        assert answer["provisional"] and "leaving out ERP" in answer.get(
            "scope_text", plan["headline"]
        )
    for called, arguments in {
        "exporting.export": {"kind": "exhibit", "studied_pairs": []},
        "exporting.link": {},
        "exporting.channels_csv": {"found": found},
        "exporting.coverage_file": {"kind": "kmz"},
    }.items():
        with pytest.raises(midband.InputError, match="ERP was refused"):
            office.call(called, **arguments)
