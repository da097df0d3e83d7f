"""A stand-in for the FCC's download host, on loopback, whose files a test chooses."""

import json
import re
import runpy
import sys
import threading
import zlib
from contextlib import contextmanager
from datetime import datetime, timedelta

import pytest

import midband
from tests.support.servers import Server
from tests.support.studies import shared
from tests.support.uls import application, archive, area_license, license

SUNDAY = datetime(2026, 12, 13, 9, 16)
DAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
THREE = license(1) + license(2, lat=39.3) + license(3, lat=39.5)
OUR_FRN = "0000000077"
OUR_LICENSE = license(1, 38.5, EN={23: OUR_FRN})
FAR_PRIVATE, FAR_COMMERCIAL = license(8, lat=41.0), license(9, lat=41.1, HD={7: "YX"})
LICENSE_WEEKLIES = "l_LMpriv.zip", "l_LMcomm.zip"
FAR_SMR = license(9, 39.9, mhz=860.0125, HD={7: "YX"})
SECOND_ROW = {"FR": {27: 5}, "EM": {13: 5}}


def held():
    """The date and the stations of the pack that `update` has left."""
    read = midband.read(fcc=True)
    near = [station for station in read["stations"] if station["lat"] < 41]
    return read["sources"][0]["date"], {s["id"]: s["frequencies_mhz"] for s in near}


def made(days):
    """The time of a file made some days after that Sunday, as `counts` gives it."""
    return f"{SUNDAY + timedelta(days):%a %b %d %H:%M:%S} EST 2026"


class FccHost(Server):
    """`sent` counts each file's bytes. A name in `cuts` breaks off after that many bytes, once."""

    def __init__(self, tls=None):
        super().__init__(tls=tls)
        self.files, self.sent, self.cuts = {}, {}, {}
        self.answers[".zip"] = self._answer
        self.answers["/not-found"] = lambda request: request.reply(status=403)

    def weekly(self, private, days=0, applied=None, areas=None):
        """The five weekly archives, and daily files with no changes from the week before."""
        for name, rows in (
            ("l_LMpriv", private),
            ("l_LMcomm", license(5000, lat=41.0, HD={7: "YX"})),
            ("a_LMpriv", applied or application(6000, lat=41.1)),
            ("l_market", areas or area_license(market="BEA010")),
            ("a_LMcomm", application(7000, lat=41.2, HD={7: "YX"})),
        ):
            self.files[f"/complete/{name}.zip"] = archive(rows, made(days))
        for before in range(7):
            self.daily(days - before - 0.01)

    def daily(self, days, private=(), applied=(), areas=()):
        """One morning's five files, which are named for the day before."""
        day = DAYS[(round(days) - 1) % 7]
        changes = {"l_lp": private, "l_lc": (), "l_mk": areas, "a_lp": applied, "a_lc": ()}
        for name, rows in changes.items():
            self.files[f"/daily/{name}_{day}.zip"] = archive(rows, made(days))

    def _answer(self, request):
        name, body = request.path.rpartition("/")[2], self.files.get(request.path)
        if body is None:
            return request.reply(status=302, headers={"Location": "/not-found"})
        headers, status, start = {"ETag": f'"{zlib.crc32(body):x}"'}, 200, 0
        part = re.fullmatch(r"bytes=(\d+)-", request.headers["Range"] or "")
        if part and request.headers["If-Range"] in (None, headers["ETag"]):
            status, start = 206, int(part[1])
            headers["Content-Range"] = f"bytes {start}-{len(body) - 1}/{len(body)}"
        length = len(body) - start
        if request.command == "GET":
            body = body[start:][: self.cuts.pop(name, None)]
            self.sent[name] = self.sent.get(name, 0) + len(body)
        return request.reply(body, status, length, headers=headers)


@contextmanager
def shared_host(seed):
    """The larger stand-in of shared/metro, with the real files' irregularities, and its truth."""
    folder = shared("metro/fcc_host.py").parent
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        patch.setattr(sys, "dont_write_bytecode", True)
        host = runpy.run_path(str(folder / "fcc_host.py"))["server"](seed)
    threading.Thread(target=host.serve_forever, args=(0.02,), daemon=True).start()
    with host:
        yield f"http://127.0.0.1:{host.server_port}", json.loads(host.files["/truth.json"][0])
        host.shutdown()


def dated_files(write, day, **rows):
    return [write(f"{day}/{name}.zip", archive(held, made(day))) for name, held in rows.items()]


def also_on(mhz):
    """The rows of a second frequency for `OUR_LICENSE`."""
    return license(1, mhz=mhz, **SECOND_ROW)[-2:]
