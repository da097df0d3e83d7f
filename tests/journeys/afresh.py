"""A new process with no history: it is given work, the FCC's own files and tiles, and answers."""

import json
import sys
import tempfile
import warnings
from pathlib import Path

import midband

_WORKED_OUT = ("source", "record", "terrain", "radial_haat_m", "packed_radial_haat_m")


def facts(station):
    """What a license states, wherever it was read."""
    return {name: value for name, value in station.items() if name not in _WORKED_OUT}


def answers(stations, removed, files, tiles, wanted, watched=None):
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder) / "work.json"
        work.write_text(json.dumps({"format": 1, "stations": stations}))
        study = dict(midband.read(work, *files))
    study["stations"] = [one for one in study["stations"] if facts(one) not in removed]
    asked = {
        "study": lambda: study,
        "check": lambda: midband.check(study, tiles),
        "channels": lambda: midband.channels(study, tiles),
        "watch": lambda: midband.watch(study, *watched, tiles),
    }
    try:
        return {name: asked[name]() for name in wanted}
    except midband.InputError as error:
        return {"refused": str(error)}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    json.dump(answers(**json.load(sys.stdin)), sys.stdout)
