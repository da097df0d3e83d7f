"""An edit to a station leaves no earlier height standing in silence."""

from midband.prepare.editing import edited
from midband.prepare.proposals import proposal_from
from midband.readers.study.schema import read_station
from tests.support.answers import study_verdict
from tests.support.studies import MAST, incumbent


def test_a_mast_that_is_cleared_and_typed_again_is_tried():
    fields = proposal_from(read_station(incumbent(0, **MAST | {"ground_m": None}))).to_json()
    fields |= {"frequencies_mhz": [855.025], "emissions": ["8K10F1E"], "erp_w": 100}
    cleared = edited(fields, {"antenna_agl_m": None}, ()).to_json()
    by_steps, at_once = (edited(x, {"antenna_agl_m": 400}, ()).to_json() for x in (cleared, fields))
    verdicts = [study_verdict(one, incumbent(80)) for one in (fields, by_steps, at_once)]
    assert verdicts == ["pass", "review", "fail"]
