import json

import pytest

import midband
from midband.base.jobs import finish
from midband.decide.scene import Scene
from midband.explain.check import Check
from midband.prepare.paths import Options, read_paths
from midband.readers.study.schema import read_study
from midband.training import explorer, lessons
from tests.support.answers import pair
from tests.support.studies import ROOT, incumbent, proposed

LESSONS = sorted((ROOT / "static/lessons").glob("*.json"))


def checked(document):
    """With the practice area's licenses, if it awaits them, as the page would load them."""
    study = read_study(document)
    if any(source["kind"] == "pack" for source in study.sources):
        study = finish(read_paths([ROOT / "static/practice"], Options(), study))
    return Check(Scene(study))


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_each_step_starts_unmet_and_its_solution_meets_it(path):
    lesson = lessons.read_lesson(json.loads(path.read_bytes()))
    study = lesson["study"]
    for step in lesson["steps"]:
        before = lessons.feedback(step, checked(study))
        study = lessons.solved(study, step)
        after = lessons.feedback(step, checked(study))
        assert (before["met"], after["met"]) == (False, True), step["task"]
        assert "none" not in before["text"] + after["text"]


@pytest.mark.parametrize(
    ("change", "place"),
    [
        ({"goal": {"color": 1}}, "steps, goal"),
        ({"solution": {"NOBODY": {}}}, "step 1, solution"),
        ({"task": None}, "steps, task"),
    ],
)
def test_a_faulty_lesson_names_the_place(change, place):
    lesson = json.loads(LESSONS[0].read_bytes())
    with pytest.raises(midband.InputError, match=place):
        lessons.read_lesson(lesson | {"steps": [lesson["steps"][0] | change]})


def test_the_explorer_gives_the_distance_at_which_the_check_turns():
    km = explorer.spacing(1, 2, True, (100, 90), 120)["km"]
    assert km == pytest.approx(66.61 + 10.26, abs=0.05)  # the design's example
    assert [pair(proposed(), incumbent(km + step))["verdict"] for step in (-0.05, 0.05)] == [
        "fail",
        "pass",
    ]


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("valley", "fail"),
        ("adjacent", "pass"),
        ("reciprocal", "fail"),
        ("co-channel", "conditional"),
        ("trunked", "review"),
    ],
)
def test_the_examples_show_what_their_titles_promise(name, verdict):
    example = json.loads((ROOT / f"static/examples/{name}.json").read_bytes())
    assert midband.check(example)["verdict"] == verdict
    assert "made up" in example["note"]
