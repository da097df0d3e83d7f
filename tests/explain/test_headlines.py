"""A headline says what its answer was checked against, and what it lacked."""

import pytest

import midband
from tests.journeys import world
from tests.support.fcc import FAR_COMMERCIAL, FAR_PRIVATE, made
from tests.support.studies import CASES, OFF_CHANNEL, away, incumbent, proposed, study
from tests.support.uls import application, archive


def test_the_scope_follows_what_the_archives_hold_and_not_their_names(check_against):
    private, commercial = archive(FAR_PRIVATE, made(0)), archive(FAR_COMMERCIAL, made(0))
    alone = check_against({"l_LMcomm.zip": private}).json
    assert alone["scope"] == "partial" and "the commercial archive is missing" in alone["headline"]
    assert check_against({"a.zip": private, "b.zip": private}).json["scope"] == "partial"
    filed = {"c.zip": archive(application(1, lat=41.0), made(0))}
    filed["d.zip"] = archive(application(2, lat=41.0, HD={7: "YX"}), made(0))
    whole = check_against({"a.zip": private, "b.zip": commercial} | filed).json
    assert whole["scope"] == "fcc"
    assert whole["headline"].endswith(
        " against FCC licenses and applications of Dec 13, 2026, without area licenses"
    )
    typed = study(proposed(pool="bilt"), *(incumbent(200, i, id=f"S{i}") for i in range(3)))
    assert midband.check(typed)["headline"] == "Passes against the 3 stations entered"
    assert midband.channels(typed)["scope"] == "entered"


def test_every_answer_that_a_circle_decided_says_without_terrain():
    near, far = (study(proposed(), incumbent(km)) for km in (100, 120))
    result = midband.check(near)
    assert result["headline"].endswith(", without terrain") and "terrain" in result["lacks"]
    assert "without terrain" in midband.channels(near)["scope_text"]
    assert (
        "without terrain"
        in midband.plan(near, {"NEW": 1}, pinned_mhz={"NEW": [855.025]})["headline"]
    )
    cures = midband.remedies(study(proposed(), incumbent()))
    assert "without terrain" in next(one for one in cures if one["kind"] == "erp")["sentence"]
    for other in (midband.check(far), midband.check(near, world.WHOLE_TERRAIN)):
        assert other["verdict"] == "pass" and "without terrain" not in other["headline"]


def test_a_circle_that_clears_an_area_a_border_or_an_own_site_says_without_terrain():
    area = {"id": "WZZ9", "market": "BEA164", "off_plan_mhz": [[855.0, 855.025]]}
    near_an_area = study(
        proposed(lat=37.84, lon=-122.18, erp_w=5), OFF_CHANNEL, area_licenses=[area]
    )
    near_mexico = study(proposed(lat=32.9, lon=-116.8, frequencies_mhz=[854.0125]), OFF_CHANNEL)
    for whole in (near_an_area, near_mexico):
        result = midband.check(whole)
        assert result["verdict"] == "pass" and "without terrain" in result["headline"]
    assert "terrain" not in midband.check(study(proposed(), OFF_CHANNEL))["lacks"]
    sites = [proposed(id=f"S{km}", frequencies_mhz=[], **away(km, 90)) for km in (0, 90)]
    plan = midband.plan(
        study(*sites, OFF_CHANNEL), 1, pinned_mhz={"S0": [854.0125], "S90": [854.025]}
    )
    assert plan["complete"] and "terrain" in plan["lacks"]


@pytest.mark.parametrize(
    ("options", "words"),
    [([], "(applications only)"), (["--since", "2026-12-01"], "grants since Dec 1, 2026)")],
)
def test_a_watch_says_what_it_looked_at(command, options, words):
    files = sorted((CASES / "plan-other-band").glob("*.zip"))
    ran = command("watch", *files, "--call", "WZZ0001", *options, "--json")
    assert ran.json["headline"].endswith(words)
