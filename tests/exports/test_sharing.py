"""Any study has a link, and a link never passes what it has left out."""

import random

import pytest

import midband
from midband.decide.scene import Scene
from midband.exports.sharing import share_link
from midband.model.published import as_published
from midband.readers.study.link import read_shared
from midband.readers.study.schema import read_study
from tests.support.studies import away, incumbent, proposed, rough_radials, study


def crowd(seed, count=600):
    rng = random.Random(seed)
    return [
        incumbent(
            rng.uniform(20, 220),
            rng.uniform(0, 360),
            id=f"S{i}",
            radial_haat_m=rough_radials(rng, count=36),
            frequencies_mhz=[round(854.0125 + 0.025 * rng.randrange(200), 4)],
        )
        for i in range(count)
    ]


def through_a_link(whole, has_the_pack=False):
    fragment = share_link(Scene(read_study(whole)), has_the_pack)
    assert len(fragment) < 7800
    return read_shared(fragment)


@pytest.mark.parametrize("seed", range(3))
def test_a_link_without_a_pack_keeps_the_verdict_and_passes_nothing_else(seed):
    whole = study(proposed(), *crowd(seed))
    ranked = midband.channels(whole)["channels"]
    for row in (
        next(r for r in ranked if r["mhz"] < 859 and r["verdict"] == v) for v in ("pass", "fail")
    ):
        whole["stations"][0] = proposed(frequencies_mhz=[row["mhz"]])
        opened = through_a_link(whole).study.to_json()
        assert len(opened["stations"]) < 50
        assert midband.check(opened)["verdict"] == row["verdict"]
        passing = [r["mhz"] for r in midband.channels(opened)["channels"] if r["verdict"] == "pass"]
        assert set(passing) <= {row["mhz"]}
        opened["stations"][0] |= away(60, 90)
        assert midband.check(opened)["verdict"] != "pass"


def test_a_link_with_too_many_neighbors_keeps_the_worst_and_passes_nothing():
    theirs = [s | {"frequencies_mhz": [855.0125]} for s in crowd(1)]
    opened = through_a_link(study(proposed(), *theirs)).study.to_json()
    assert midband.check(opened)["verdict"] == "fail"
    assert not any(row["verdict"] == "pass" for row in midband.channels(opened)["channels"])


def test_a_link_with_a_pack_carries_only_what_the_user_did():
    licensed = [station | {"source": "pack"} for station in crowd(2)]
    licensed[0]["letters"] = ["forward"]
    source = {"kind": "pack", "name": "the license pack", "date": "2026-12-13"}
    (source,) = as_published(read_study(study(*licensed, sources=[source]))).to_json()["sources"]
    whole = study(proposed(), incumbent(200), *licensed[:-1], sources=[source])
    link = through_a_link(whole, has_the_pack=True)
    assert [station.id for station in link.study.stations] == ["NEW", "OLD", "S0"]
    assert link.study.stations[2].letters == ("forward",)
    assert link.study.sources[0]["published"] == {n: source["published"][n] for n in ("S0", "S599")}
    assert (link.data_date, link.verdict) == ("2026-12-13", midband.check(whole)["verdict"])
    assert midband.check(link.study.to_json())["verdict"] == "review"  # until the pack has loaded


def test_one_letter_for_each_licensee_lists_every_site_and_frequency():
    held = {"licensee": "Made-up County", "call_sign": "WZZ1"}
    theirs = [
        incumbent(id="A", **held),
        incumbent(60, 90, id="B", frequencies_mhz=[855.025, 855.0375], **held),
        incumbent(60, 180, id="C", licensee="Made-up Transit"),
    ]
    whole = study(proposed(), *theirs)
    (remedy,) = (one for one in midband.remedies(whole) if one["kind"] == "letters")
    assert len(remedy["letters"]) == 2
    county = next(
        part
        for part in midband.export(whole, "letters").split("Letter of concurrence")[1:]
        if "Made-up County" in part
    )
    assert all(
        words in county for words in ("855.0125", "855.0250", "855.0375", "(d)(4)", "(b)(5)")
    )
    rows = midband.check(whole)["licenses"]
    assert {(row["name"], row["sites"]) for row in rows} == {("WZZ1", 2), ("C", 1)}
