"""A made-up world in Kansas: its ground, its licenses from day to day, and the FCC's files."""

import copy
import random
from array import array
from functools import cache

import numpy as np

from midband.terrain.grid import TerrainError
from midband.terrain.ground import Terrain
from midband.terrain.tiles import Tiles
from tests.support.fcc import DAYS, made
from tests.support.ground import tile_meters
from tests.support.studies import HOME
from tests.support.uls import archive, area_license, dms, record

BAND_MHZ = [round(854.0125 + 0.0125 * i, 4) for i in range(9)] + [855.0125, 855.025]
NARROW = ["8K10F1E", "8K30F1E", "7K60FXD", "11K2F3E", "4K00F1E", "11K0F7E", "8K10F1W"]
WIDE = ["16K0F3E", "20K0F3E", "14K0F1D", "13K6F7W"]
AREA = {"market": "BEA122", "counties": ["20113"], "mhz": (854.1, 854.125)}  # McPherson County
NAMES = ["MADEUP, CITY OF", "Madeup City of", "MADE-UP WATER", "MADE-UP TRANSIT"]


def ground(lat, lon):
    """Hills some 60 km apart, high enough that a contour on terrain is far from a circle."""
    return 500 + 130 * np.sin(lat * 11.4) * np.cos(lon * 9.0)


@cache
def _tile(key):
    return array("f", tile_meters(key, ground).ravel())


def terrain(lost=lambda key: False):
    """Tiles, of which some may fail to download."""

    def load(key):
        if lost(key):
            raise TerrainError("is missing")
        return _tile(key)

    return Terrain(tiles=Tiles("made-up tiles", load))


WHOLE_TERRAIN = terrain()


def somewhere(rng):
    """A position to a second of arc, which the FCC's files can hold."""
    offsets = rng.randint(-12, 12) * 240, rng.randint(-14, 14) * 240
    lat, lon = (
        round(home + seconds / 3600, 6) for home, seconds in zip(HOME, offsets, strict=True)
    )
    return {"lat": lat, "lon": lon}


def some_emissions(rng, mhz):
    on_interstitial = round((mhz - 854.0125) / 0.0125) % 2
    return rng.sample(NARROW if on_interstitial else NARROW + WIDE * 2, rng.choice([1, 1, 2]))


def _site(rng, number):
    """Its HAAT takes no account of the hills, and now and then its ground is wrong."""
    site = {"number": number, **somewhere(rng), "rows": []}
    agl_m, kind = rng.choice([20, 45, 90, 150]), rng.choice(["all", "all", "mast", "mast", "none"])
    if kind != "none":
        site["antenna_agl_m"] = agl_m
    if kind == "all":
        base_m = round(float(ground(site["lat"], site["lon"])))
        scale = random.Random(str(site)).choice([1] * 6 + [0, 3])  # left at 0, or filed in feet
        site |= {"antenna_amsl_m": base_m * scale + agl_m, "haat_m": agl_m + rng.choice([0, 20])}
    if rng.random() < 0.3:
        site["beam"] = rng.choice([90, 180, 270]), 60
    for mhz in rng.sample(BAND_MHZ, rng.choice([1, 2, 2])):
        for _ in range(rng.choice([1, 1, 1, 2])):  # one frequency may be in two rows
            site["rows"].append((mhz, rng.choice([5, 60, 300]), some_emissions(rng, mhz)))
    site["flaw"] = rng.choice([None] * 30 + ["no position", "no frequency"])
    return site


def _site_rows(site, row):
    place = dms(site["lat"], 20, "NS") | dms(site["lon"], 24, "EW")
    agl_m, number = site.get("antenna_agl_m", ""), site["number"]
    base_m = site["antenna_amsl_m"] - agl_m if "antenna_amsl_m" in site else ""
    place = {} if site["flaw"] == "no position" else place
    yield row("LO", {7: "F", 9: number, 15: "KS", 19: base_m} | place)
    azimuth, width = site.get("beam", ("", ""))
    yield row(
        "AN", {7: 1, 8: number, 11: agl_m, 17: width, 19: azimuth, 20: site.get("haat_m", "")}
    )
    for n, (mhz, erp_w, emissions) in enumerate(site["rows"], 1):
        text = "" if site["flaw"] == "no frequency" else f"{mhz:.8f}"
        yield row("FR", {7: number, 8: 1, 9: "FB2", 11: text, 17: erp_w, 27: n})
        yield from (row("EM", {6: number, 7: 1, 8: text, 10: e, 13: n}) for e in emissions)


def rows_of(held):
    """A license's rows, or an application's. An amendment gives only where its sites move to."""

    def row(kind, fields):
        return record(kind, held["usi"], held["call_sign"], fields)

    if "file_number" in held:
        filed = {3: held["file_number"], 5: held["purpose"], 6: held["status"], 11: "11/02/2026"}
        yield row("AD", filed | {16: "NE"})
    yield row("HD", {6: held["status"], 7: held["service"]})
    yield row("EN", {6: "L", 8: held["licensee"], 23: held["frn"]})
    for site in held["sites"]:
        lines = list(_site_rows(site, row))
        yield from lines[:1] if held.get("purpose") == "AM" else lines
        if "twin" in site:  # its location number is filed again, at another place
            yield next(_site_rows(site | site["twin"], row))


def _stations(held):
    """What a license or an application truly holds, as the judge takes it."""
    for site in held["sites"]:
        by_mhz = {}
        for mhz, erp_w, emissions in site["rows"]:
            by_mhz.setdefault(f"{mhz:.4f}", []).append((erp_w, emissions))
        station = {k: v for k, v in site.items() if k not in ("number", "rows", "flaw", "twin")}
        station |= {
            "id": f"{held.get('file_number', held['call_sign'])} at {site['number']}",
            **{name: held[name] for name in ("call_sign", "licensee", "frn")},
            "frequencies_mhz": list(map(float, by_mhz)),
            "emissions_by_mhz": {k: [e for _, some in v for e in some] for k, v in by_mhz.items()},
            "erp_w_by_mhz": {k: max(erp_w for erp_w, _ in v) for k, v in by_mhz.items()},
            "erp_w": max(erp_w for _, erp_w, _ in site["rows"]),
        }
        if "file_number" in held:
            station["pending"] = {"file_number": held["file_number"]}
        yield station
        yield from [station | site["twin"]] if "twin" in site else []


def _beyond(held, license):
    """An application restates what is already licensed, which is then no second station."""
    if license in (None, held):
        return held
    had, sites = {site["number"]: site for site in license["sites"]}, []
    for site in held["sites"]:
        old = had.get(site["number"], {"rows": []})
        same_place = old | {"rows": []} == site | {"rows": []}
        new_mhz = {row[0] for row in site["rows"] if not (same_place and row in old["rows"])}
        if rows := [row for row in site["rows"] if row[0] in new_mhz]:
            sites.append(site | {"rows": rows})
    return held | {"sites": sites}


class World:
    """`files` holds what the FCC's host now has, by path."""

    def __init__(self, rng, shuffler=None):
        self._shuffler = shuffler or random.Random(rng.random())
        self.day, self._count, self.licenses, self.applications = 0, 0, [], []
        self.licenses += [self._license(rng, service) for service in ["YE", "YE", "GO", "GO", "YX"]]
        for _ in range(2):
            self._apply(rng)
        self.files = {}
        self.make_weeklies()

    def make_weeklies(self):
        """All five complete archives, as of today."""
        self._publish("complete/{}_LMpriv", "complete/{}_LMcomm", self.licenses + self.applications)
        self.files["/complete/l_market.zip"] = archive(area_license(**AREA), made(self.day))

    def _license(self, rng, service):
        self._count += 1
        sites = [_site(rng, number) for number in range(1, rng.choice([2, 2, 3]))]
        if rng.random() < 0.15:
            sites[0]["twin"] = somewhere(rng)
        holder = {"licensee": rng.choice(NAMES), "frn": f"{rng.randint(1, 6):010}", "sites": sites}
        named = {"usi": self._count, "call_sign": f"WZZ{self._count:04}"}
        return holder | named | {"service": service, "status": "A"}

    def _apply(self, rng):
        """A new station, perhaps amended to another place, or more frequencies for a license."""
        asked = self._license(rng, "YE")
        asked |= {"file_number": f"{asked['usi']:010}", "purpose": "NE", "status": "2"}
        filed = [asked | {"call_sign": ""}]
        if rng.random() < 0.5:
            license = rng.choice([one for one in self.licenses if one["service"] != "YX"])
            as_filed = {"usi": asked["usi"], "status": "2", "purpose": "MD"}
            filed = [asked | copy.deepcopy(license) | as_filed]
            filed[0]["sites"][0]["rows"] += _site(rng, 1)["rows"]
        elif rng.random() < 0.6:
            self._count += 1
            moved = [site | somewhere(rng) for site in asked["sites"][:1]]
            filed.append(filed[0] | {"usi": self._count, "purpose": "AM", "sites": moved})
            for name in ("antenna_amsl_m", "haat_m", "twin"):  # an amendment gives only a position
                for site in (*moved, *asked["sites"]):
                    site.pop(name, None)
        self.applications += filed
        return filed

    def _publish(self, private, commercial, changed, letters="la"):
        for letter in letters:
            for name, smr in ((private, False), (commercial, True)):
                kind = smr, letter == "a"
                some = [x for x in changed if (x["service"] == "YX", "file_number" in x) == kind]
                lines = [line for one in some for line in rows_of(one)]
                self._shuffler.shuffle(lines)
                self.files[f"/{name.format(letter)}.zip"] = archive(lines, made(self.day))

    def next_day(self, rng):
        """One change, and the day's files. The licenses' may be late, on a day of a grant alone."""
        self.day += 1
        what, letters = (
            rng.choice(["new", "new", "change", "cancel", "apply", "grant", "grant"]),
            "la",
        )
        license = rng.choice(self.licenses)
        waiting = [a for a in self.applications if (a["purpose"], a["status"]) == ("NE", "2")]
        changed = [license]
        if what == "change":
            license["sites"][0] = _site(rng, 1) | {
                k: license["sites"][0][k] for k in ("lat", "lon")
            }
        elif what == "cancel":
            license["status"] = "C"
        elif what == "apply":
            changed = self._apply(rng)
        elif what == "grant" and waiting:
            waiting[0]["status"], letters = "G", rng.choice(["la", "a"])
            granted = {k: copy.deepcopy(waiting[0][k]) for k in ("sites", "frn", "licensee")}
            self.licenses.append(self._license(rng, "YE") | granted)
            changed = [waiting[0], self.licenses[-1]]
        else:
            self.licenses += (changed := [self._license(rng, "YE")])
        day = DAYS[self.day - 1]
        self._publish("daily/{}_lp_" + day, "daily/{}_lc_" + day, changed, letters)
        self.files[f"/daily/l_mk_{day}.zip"] = archive([], made(self.day))

    def truth(self):
        """The area license, and every station that is now licensed or applied for."""
        live = [one for one in self.licenses + self.applications if one["status"] in "A2"]
        licensed = {one["call_sign"]: one for one in live if "file_number" not in one}
        asked = (_beyond(one, licensed.get(one["call_sign"])) for one in live)
        area = AREA | {"id": "WZZ9001", "blocks_mhz": [AREA["mhz"]], "lat": 0, "lon": 0}
        return copy.deepcopy([area, *(station for held in asked for station in _stations(held))])


LOST_TILES = {"all": lambda key: True, "some": lambda key: sum(map(int, key.split("/"))) % 3 == 0}
