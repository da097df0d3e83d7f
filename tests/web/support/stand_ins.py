"""The Python side of the page's tests: the real engine, and the made-up files that it reads.

Each line of input is a function's name and its arguments, as JSON. Each line of output is its value
or its error. Bytes travel in base 64.
"""

import json
import sys
import traceback
from base64 import b64decode, b64encode
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from types import SimpleNamespace

from midband.bridge import calls
from midband.cli.main import main
from tests.support import ground, published, uls
from tests.support.fcc import made
from tests.support.studies import ROOT
from tooling.engine_facts import FACTS
from tooling.stored_verdicts import stored_verdict

SCRATCH = TemporaryDirectory()
GROUNDS = {
    "flat": lambda lat, lon: 500,
    "mesa": lambda lat, lon: 500 + 600 * (abs(lat - 39.1) < 0.01) * (abs(lon + 98) < 0.01),
    "plateau": lambda lat, lon: 500 + 1100 * (lat < 38),
}
ROW_MAKERS = {
    "license": uls.license,
    "application": uls.application,
    "area_license": uls.area_license,
    "private": lambda: published.PRIVATE,
}


def _folder():
    return Path(mkdtemp(dir=SCRATCH.name))


def _written(name, content):
    path = _folder() / name
    path.write_bytes(content)
    return str(path)


def _by_position(fields):
    """JSON has made text of the numbers of a record's fields."""
    return {
        name: {int(position): one for position, one in value.items()} if name.isupper() else value
        for name, value in fields.items()
    }


def rows(filings):
    return [row for kind, fields in filings for row in ROW_MAKERS[kind](**_by_position(fields))]


def _zipped(filings, day):
    return uls.archive(rows(filings), made(day))


def archive(filings, day):
    return b64encode(_zipped(filings, day)).decode()


def pack(archives, day):
    """The folder of a pack with no radials."""
    out = _folder()
    files = [_written(f"{name}.zip", _zipped(held, day)) for name, held in archives]
    assert main(["pack", *files, "--out", str(out)]) == 0
    return str(out)


def surveyed_pack(private, day):
    """The folder of the pack that the browser's journeys use, with these private licenses."""
    return str(published.write_pack(_folder(), rows(private), made(day)))


@cache
def tile(key, name):
    return b64encode(ground.tile(key, GROUNDS[name])).decode()


def built_in():
    """What the site's build puts in the page."""
    example = json.loads((ROOT / "static/examples/valley.json").read_bytes())
    return {"facts": FACTS, "opening": stored_verdict(example)}


def call(client, name, arguments, data, files):
    """One request to the engine's worker."""
    if files is not None:
        paths = [_written(name, b64decode(content)) for name, content in files]
        arguments = json.dumps(json.loads(arguments) | {"paths": paths})
    array = None if data is None else SimpleNamespace(to_bytes=lambda: b64decode(data))
    return calls.call(client, name, arguments, array)


FUNCTIONS = rows, archive, pack, surveyed_pack, tile, built_in, call, calls.leave


def answer(name, *arguments):
    function = next(one for one in FUNCTIONS if one.__name__ == name)
    with redirect_stdout(StringIO()) as said, redirect_stderr(said):
        try:
            return {"value": function(*arguments)}
        except Exception:
            return {"error": said.getvalue() + traceback.format_exc()}


if __name__ == "__main__":
    with SCRATCH:
        for line in sys.stdin.buffer:
            print(json.dumps(answer(*json.loads(line))), flush=True)
