"""The page's engine asks for the files and the tiles that it needs, and agrees with the check."""

import pytest

from midband.base.jobs import finish
from midband.bridge import packs, watching
from midband.bridge.session import FilesWantedError, Session
from tests.journeys import world
from tests.journeys.desk import Desk
from tests.journeys.world import LOST_TILES
from tests.support.answers import checked_at
from tests.support.fcc import OUR_FRN, OUR_LICENSE
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import application


def test_the_pages_watch_loads_what_is_near_a_site_that_is_applied_for(command, archives, tmp_path):
    second = {"LO": {9: 5}, "AN": {8: 5}, "FR": {7: 5}, "EM": {6: 5}}
    asked = application(2, "MD", "2", "WZZ0001", lat=40.2, EN={23: OUR_FRN}, **second)
    files = archives(l_LMpriv=OUR_LICENSE, a_LMpriv=asked + application(5, lat=41.1))
    command("pack", *files, "--out", tmp_path / "pack")
    session, at_hand = Session(), {"packs": ["site"], "extracts": []}
    packs.open_pack(session, "site", (tmp_path / "pack/index.json").read_bytes())
    while True:
        try:
            found = finish(watching.watch(session, "WZZ0001", "", at_hand))
            break
        except FilesWantedError as wanted:
            for name in wanted.names:
                packs.add_file(session, name, (tmp_path / "pack" / name).read_bytes())
    assert found["could_look"] and [one["file_number"] for one in found["filings"]] == [f"{5:010}"]


@pytest.mark.parametrize("lost", [*LOST_TILES, "none"])
def test_the_pages_finder_agrees_with_the_check_when_a_neighbors_tiles_fail(lost):
    """It spares a survey where no terrain could matter, but a failure of terrain can."""
    theirs = incumbent(90, haat_m=None, antenna_agl_m=60)
    whole, desk = study(proposed(frequencies_mhz=[], radial_haat_m=[90] * 4), theirs), Desk()
    desk.session.terrain = world.terrain(LOST_TILES.get(lost, lambda key: False))
    desk.show(whole)
    (row,) = (row for row in desk.call("channels.find")["channels"] if row["mhz"] == 855.025)
    assert row["verdict"] == checked_at(100, 855.025, whole, desk.session.terrain)
    assert row["verdict"] == ("pass" if lost == "none" else "review")
