"""`midband update` against a host that is faulty, or merely as odd as HTTP allows."""

import os
import re
import shutil
import ssl
import time
from pathlib import Path

import pytest
import trustme

import midband
from midband.base.folders import cache_folder
from midband.fetching import fcc_files
from midband.fetching import host as downloads
from tests.support.fcc import THREE, FccHost, held, made
from tests.support.studies import proposed, study
from tests.support.uls import application, archive, license

WEEKLY, DAILY = "/complete/l_LMpriv.zip", "/daily/l_lp_sun.zip"
MANY = [row for n in range(1, 51) for row in license(n, lat=39 + n / 100)]


def less(rows, kind, count):
    lost = [row for row in rows if row.startswith(kind)][-count:]
    return [row for row in rows if row not in lost]


@pytest.mark.parametrize("kind", ["FR", "LO", "EM", "HD"])
def test_a_short_daily_leaves_the_date_and_what_it_would_replace(command, host, kind):
    rows = license(1, mhz=856.0125) + license(2, mhz=857.0125)
    host.daily(1)
    host.files[DAILY] = archive(less(rows, kind, 1), made(1), stated=rows)
    ran = command("update", "--accept-unplaced")
    assert ran.status == 0 and f"l_lp_sun.zip is cut short: it holds 1 of its 2 {kind}" in ran.err
    dated, stations = held()
    assert dated == "2026-12-13" and sum(mhz == [855.0125] for mhz in stations.values()) == 3
    host.files[DAILY] = archive(rows, made(1), stated=rows)
    command("update")
    assert held() == (
        "2026-12-14",
        {"WZZ0001-2": [856.0125], "WZZ0002-2": [857.0125], "WZZ0003-2": [855.0125]},
    )


def test_a_short_daily_does_not_bring_a_pack_forward(command, write, tmp_path):
    command("pack", write("l_LMpriv.zip", archive(THREE, made(0))), "--out", tmp_path / "pack")
    rows = license(1, mhz=856.0125) + license(2)
    short = write("l_lp_sun.zip", archive(less(rows, "FR", 1), made(1), stated=rows))
    with pytest.warns(midband.InputWarning):
        read = midband.read(tmp_path / "pack", short)
    assert [one["date"] for one in read["sources"] if one["kind"] == "pack"] == ["2026-12-13"]
    assert {"WZZ0001-2", "WZZ0002-2"} <= {one["id"] for one in read["stations"]}


def test_a_record_of_several_lines_is_no_shortfall(command, host):
    rows = license(1, LO={12: "HILL\r\nROAD"})
    host.files[WEEKLY] = archive(rows, made(0), stated=rows)
    assert command("update").status == 0


@pytest.mark.parametrize(
    ("path", "content", "words"),
    [
        (WEEKLY, archive(less(MANY, "FR", 3), made(7), stated=MANY), "47 of its 50 FR rows"),
        (WEEKLY, archive(THREE, made(7), stated=THREE), "3 records where the last held 50"),
        ("/complete/a_LMpriv.zip", archive(less(application(9), "FR", 1), made(7)), "no FR rows"),
    ],
    ids=["6% short", "most licenses lost", "no frequencies"],
)
def test_a_short_weekly_replaces_nothing(command, host, path, content, words):
    host.weekly(MANY)
    command("update")
    before = held()
    host.weekly(MANY, 7)
    host.files[path] = content
    for _ in range(2):
        ran = command("update")
        assert ran.status == 2 and held() == before
        assert words in ran.err.splitlines()[-1] and Path(path).name in ran.err.splitlines()[-1]


def test_a_great_fall_is_seen_without_the_cache_and_can_be_accepted(command, host):
    host.weekly(MANY)
    command("update")
    for file in cache_folder().rglob("versions.json"):
        file.unlink()
    host.weekly(THREE, 7)
    assert "--accept-smaller" in command("update").err and len(held()[1]) == 50
    assert command("update", "--accept-smaller").status == 0 and len(held()[1]) == 3


def gone_after_head(host):
    return lambda request: (
        host._answer(request) if request.command == "HEAD" else request.reply(status=404)
    )


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["empty", "page", "undated", "gone", "503"])
@pytest.mark.parametrize(("day", "dated"), [("sun", "2026-12-13"), ("thu", "2026-12-15")])
def test_a_bad_daily_is_a_gap(command, host, fault, day, dated):
    host.daily(1)
    host.daily(2)
    path = f"/daily/l_lp_{day}.zip"
    contents = {"empty": b"", "page": b"<html>Down</html>", "undated": archive(license(9), "")}
    answers = {"gone": gone_after_head(host), "503": lambda request: request.reply(status=503)}
    if fault in contents:
        host.files[path] = contents[fault]
    else:
        host.answers = {path: answers[fault]} | host.answers
    ran = command("update")
    assert ran.status == 0 and re.search(rf"l_lp_{day}.zip.*Going on without it", ran.err)
    assert held()[0] == dated and len(held()[1]) == 3


def odd_parts(host, style):
    """The weekly breaks off once, and its parts then come in some style."""
    body, asked = host.files[WEEKLY], []
    dated = {"Last-Modified": "Sun, 13 Dec 2026 14:16:00 GMT"}

    def answer(request):
        start = re.fullmatch(r"bytes=(\d+)-", request.headers["Range"] or "")
        asked.extend([start and int(start[1])] * (request.command == "GET"))
        if not start:
            return request.reply(
                body[: 300 if len(asked) == 1 else None], 200, len(body), headers=dated
            )
        if style == "416":
            return request.reply(status=416, headers={"Content-Range": f"bytes */{len(body)}"})
        first = int(start[1]) - 50 * (style == "earlier")
        part = body[first:][: 100 if style == "shorter" else None]
        span = f"bytes {first}-{first + len(part) - 1}/{'*' if style == 'no size' else len(body)}"
        return request.reply(part, 206, headers={"Content-Range": span})

    host.answers = {WEEKLY: answer} | host.answers
    return asked


@pytest.mark.parametrize("style", ["416", "no date", "shorter", "earlier", "no size"])
def test_a_download_resumes_from_any_partial_reply_that_http_allows(command, host, style):
    asked = odd_parts(host, style)
    assert command("update").status == 0 and len(held()[1]) == 3
    assert asked[:2] == [None, 300] and asked.count(None) == 1 + (style == "416")


@pytest.mark.parametrize(
    ("status", "after", "waits_s"), [(408, None, []), (429, "7", [7]), (503, "soon", [])]
)
def test_a_refused_download_is_tried_again_when_the_host_says(
    command, host, monkeypatch, status, after, waits_s
):
    slept_s, refusals = [], [status]
    monkeypatch.setattr(time, "sleep", slept_s.append)

    def answer(request):
        headers = {"Retry-After": after} if after else {}
        if refusals:
            return request.reply(status=refusals.pop(), headers=headers)
        return host._answer(request)

    host.answers = {WEEKLY: answer} | host.answers
    assert command("update").status == 0 and slept_s == waits_s


def test_an_update_stops_when_the_host_asks_it_to_wait_for_hours(command, host):
    refuse = {WEEKLY: lambda request: request.reply(status=429, headers={"Retry-After": 7200})}
    host.answers = refuse | host.answers
    ran = command("update")
    assert ran.status == 2 and "120 minutes" in ran.err and host.requests.count(WEEKLY) == 1


@pytest.mark.slow
def test_an_offices_own_certificate_is_trusted_only_through_ssl_cert_file(
    command, monkeypatch, tmp_path
):
    office, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    office.issue_cert("127.0.0.1").configure_cert(context)
    monkeypatch.setattr(downloads, "_BACKOFF_S", 0)
    with FccHost(tls=context) as host:
        host.weekly(THREE)
        ran = command("update", "--url", host.url)
        assert ran.status == 2 and "not trusted" in ran.err and "SSL_CERT_FILE" in ran.err
        office.cert_pem.write_to_path(tmp_path / "office.pem")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "office.pem"))
        assert command("update", "--url", host.url).status == 0


@pytest.mark.skipif(not Path("/proc/self/fd").is_dir(), reason="looks in /proc for open files")
@pytest.mark.parametrize(
    "damage", [slice(0, 0), slice(60, 90), slice(-200, -100), slice(-30, None)]
)
def test_no_file_is_open_when_it_is_deleted(command, host, monkeypatch, damage):
    body, was_open, discard = bytearray(host.files[WEEKLY]), {}, fcc_files.discard
    body[damage] = bytes(len(body[damage]))
    host.files[WEEKLY] = bytes(body)

    def as_on_windows(remote, folder):
        open_now = {os.path.realpath(one) for one in Path("/proc/self/fd").iterdir()}
        was_open[remote.name] = was_open.get(remote.name) or str(folder / remote.name) in open_now
        discard(remote, folder)

    monkeypatch.setattr(fcc_files, "discard", as_on_windows)
    assert command("update").status == (0 if damage == slice(0, 0) else 2)
    assert "l_LMpriv.zip" in was_open and not any(was_open.values())


def test_a_short_weekly_is_not_a_full_search(command, write):
    short = write("l_LMpriv.zip", archive(less(MANY, "FR", 1), made(0), stated=MANY))
    other = write("l_LMcomm.zip", archive(license(99, HD={7: "YX"}), made(0)))
    ran = command("check", write("s.json", study(proposed())), short, other, "--json")
    assert ran.json["scope"] == "partial" and "cut short" in ran.err


def test_a_pack_is_not_replaced_by_older_data(command, host):
    host.daily(1)
    command("update")
    dated = held()[0]
    shutil.rmtree(cache_folder())
    host.files = {path: data for path, data in host.files.items() if "daily" not in path}
    assert "would go back" in command("update").err and held()[0] == dated
