"""Oversized input is refused by a process that has too little memory to take it in."""

import base64
import io
import os
import subprocess
import sys
import zipfile
import zlib

import pytest

from midband.base.errors import InputError
from midband.readers.study.link import read_link
from tests.support.studies import ROOT

resource = pytest.importorskip("resource", reason="memory caps need POSIX")
CAP_BYTES = 400_000_000


def zipped(members, stated_bytes=None):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, megabytes in members.items():
            with archive.open(name, "w") as member:
                for _ in range(megabytes):
                    member.write(b"A" * 1_000_000)
            if stated_bytes:
                archive.getinfo(name).file_size = stated_bytes
    return out.getvalue()


def sparse(path, head, size):
    path.write_bytes(head)
    os.truncate(path, size)


CASES = {
    "deep.json": (lambda path: path.write_text('{"stations":' + "[" * 200_000), "nested more than"),
    "wide.json": (
        lambda path: path.write_text('{"stations":[' + "[]," * 4_000_000 + "0]}"),
        "lists and objects",
    ),
    "many.json": (
        lambda path: path.write_text('{"format":1,"stations":[' + "0," * 200_001 + "0]}"),
        "more stations than",
    ),
    "huge.json": (lambda path: sparse(path, b"{", 900_000_000), "limit of 100 MB"),
    "huge.csv": (lambda path: sparse(path, b"lat,lon\n" * 99, 900_000_000), "limit of 50 MB"),
    "long.csv": (lambda path: path.write_text("lat,lon\n" * 600_000), "500,000 rows"),
    "broad.csv": (lambda path: path.write_text("lat,lon" + ",x" * 100_000), "256 columns"),
    "huge.zip": (lambda path: sparse(path, b"PK\x03\x04", 3_000_000_000), "limit of 2,000 MB"),
    "stated.zip": (
        lambda path: path.write_bytes(zipped({"FR.dat": 1}, 20_000_000_000)),
        "limit of 12,000 MB",
    ),
    "one-line.zip": (lambda path: path.write_bytes(zipped({"FR.dat": 500})), "longer than 1 MB"),
    "bomb.xlsx": (
        lambda path: path.write_bytes(zipped({"[Content_Types].xml": 250})),
        "limit of 200 MB",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_an_oversized_file_is_refused_under_a_memory_cap(tmp_path, name):
    make, words = CASES[name]
    make(tmp_path / name)
    ran = subprocess.run(
        [sys.executable, "-m", "midband", "stations", tmp_path / name],
        env=os.environ | {"PYTHONPATH": str(ROOT / "py")},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES)),
        capture_output=True,
        text=True,
        timeout=120,
    )
    (tmp_path / name).unlink()
    assert ran.returncode == 2
    assert name in ran.stderr and words in ran.stderr


@pytest.mark.parametrize(
    ("name", "member"), [("a.zip", "FR.dat"), ("a.xlsx", "[Content_Types].xml")]
)
def test_a_damaged_zips_refusal_does_not_quote_its_bytes(command, write, name, member):
    damaged = bytearray(zipped({member: 1}))
    damaged[26:28] = (4000).to_bytes(2, "little")  # the length of the first member's name
    refusal = command("stations", write(name, bytes(damaged))).refusal
    assert name in refusal and "File name in directory" in refusal and len(refusal) < 300


def test_a_link_that_unpacks_without_end_is_refused():
    packed = base64.urlsafe_b64encode(zlib.compress(b" " * 40_000_000, 9)).decode()
    with pytest.raises(InputError, match="limit of 5 MB"):
        read_link(f"study=1.{packed}")
