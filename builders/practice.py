"""Make up the practice area: `python -m builders.practice TILES`.

TILES is a folder of Terrarium tiles at zoom 10, from x 161 to 168 and y 391 to 397, which is the
country around San Francisco Bay. The ground is real; a seeded generator draws every license.
"""

import random
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil
from pathlib import Path

from midband.geo.geodesy import distance_km
from midband.geo.radials import standard_mean
from midband.model.study import Json, Station, Study
from midband.prepare.survey import surveyed
from midband.readers.elevation.desktop import open_terrain
from midband.readers.licenses import SERVICES
from midband.readers.study import pack
from midband.readers.study.schema import read_station
from midband.rules import pools
from midband.rules.channels import Channel, mid_band_channels
from midband.terrain.ground import Terrain

FOLDER = Path(__file__).parents[1] / "static" / "practice"
_LICENSES = 96
_SOUTH, _NORTH, _WEST, _EAST = 37.35, 38.9, -123.15, -120.8  # 16 km inside the tiles
_HOME = ((38.36, -122.02), (38.25, -122.13), (38.2, -121.78))
_HOLDERS = {"public_safety": ("County", "City", "Fire District"), "bilt": ("Utility", "Farms")}
_EMISSIONS = (
    ["8K10F1E", "8K10F1D"],
    ["8K10F1E", "9K80D7W"],
    ["7K60FXD", "7K60FXE"],
    ["11K2F3E"],
    ["16K0F3E"],
    ["20K0F3E", "8K10F1E"],
)
_OUR_RADIOS = {
    "mobiles": {"units": 600, "output_w": 35, "erp_w": 35, "radius_km": 40},
    "controls": {"units": 4, "output_w": 15, "erp_w": 15},
}
_LONG_AGO = "2022-08-15"
# Each filing's place, the channel of DEMO001's that it is on or beside, its emission and its date.
_FILINGS = (
    ((38.1, -121.6), 1, 0.0125, "11K2F3E", "2026-12-07"),
    ((37.42, -121.0), 2, 0, "8K10F1E", "2026-11-23"),
    ((38.75, -121.3), 3, 0.0125, "7K60FXE", "2026-12-01"),
)
_NARROW = 4  # the first of those, which fit an interstitial
_WIDE = ("16K0F3E", "20K0F3E")
_SERVICE_OF = {"public_safety": "YE", "bilt": "YB", "smr": "YX", "general": "YE"}
_CHANNELS_OF_A_LARGE_SYSTEM = 10


def _from_home_km(lat: float, lon: float) -> list[float]:
    return [distance_km(lat, lon, *home) for home in _HOME]


class _Maker:
    def __init__(self, terrain: Terrain) -> None:
        self._terrain, self._rng = terrain, random.Random(90621)
        self._plan = pools.plan_of("standard")

    def _channels(self, pool: str, narrow: bool, count: int) -> list[float]:
        def suits(channel: Channel) -> bool:
            in_pool = pools.is_eligible(pool, self._plan[channel.name].pool)
            return in_pool and channel.interstitial == narrow

        return sorted(c.mhz for c in self._rng.sample([*filter(suits, mid_band_channels())], count))

    def _on_land(self, lat: float, lon: float, spread_deg: float) -> tuple[float, float]:
        while True:
            there = [round(self._rng.gauss(middle, spread_deg), 5) for middle in (lat, lon)]
            inside = _SOUTH < there[0] < _NORTH and _WEST < there[1] < _EAST
            if inside and (self._terrain.elevation_m(*there) or 0) > 3:
                return there[0], there[1]

    def _station(self, stem: str, number: int, place: tuple[float, float], held: Json) -> Station:
        ground_m = round(self._terrain.elevation_m(*place) or 0, 1)
        agl_m = self._rng.randint(18, 60)
        fields = {"id": f"{stem}-{number}", "role": "incumbent", "lat": place[0], "lon": place[1]}
        fields |= {"antenna_agl_m": agl_m, "antenna_amsl_m": round(ground_m + agl_m, 1)}
        station = surveyed(read_station(fields | held), self._terrain)
        return replace(station, haat_m=round(standard_mean(station.radial_haat_m), 1))

    def _held(self, number: int, code: str, count: int, narrow: bool) -> Json:
        service, rng = SERVICES[code], self._rng
        holder = rng.choice(_HOLDERS.get(service.pool, ("Dispatch",)))
        return {
            "licensee": f"Made-up {holder} {number}",
            "frn": f"MADEUP{number:04}",
            "pool": service.pool,
            "filed": {"service": code, "system": service.system, "station_class": "FB2"},
            "frequencies_mhz": self._channels(service.pool, narrow, count),
            "emissions": rng.choice(_EMISSIONS[:_NARROW] if narrow else _EMISSIONS),
            "erp_w": rng.choice([50, 75, 100, 150, 200]),
        }

    def stations(self) -> Iterator[Station]:
        """DEMO001, a county's system of three sites; its neighbors; and two applications."""
        rng, middle = self._rng, ((_SOUTH + _NORTH) / 2, (_WEST + _EAST) / 2)
        ours = self._held(1, "YE", 5, False) | {"call_sign": "DEMO001", "erp_w": 100}
        ours |= {"licensee": "Made-up County 1", "emissions": _EMISSIONS[0]}
        ours["filed"] |= _OUR_RADIOS
        yield from (self._station("DEMO001", n, at, ours) for n, at in enumerate(_HOME, 1))
        for number in range(2, _LICENSES + 3):
            code = rng.choice(["YE", "YE", "GE", "YB", "YO", "GJ", "YX"])
            count = rng.choice([2, 3, 3, 5] if code[0] == "Y" else [1, 1, 2])
            held, stem = self._held(number, code, count, rng.random() < 0.1), f"DEMO{number:03}"
            center = self._on_land(*middle, 0.9)
            if number > _LICENSES:
                pending = {"file_number": f"MADE-UP-{number}", "received": "2026-11-02"}
                held, stem = held | {"pending": pending}, f"pending MADE-UP-{number}"
                center = self._on_land(*_HOME[0], 0.3)
            else:
                held["call_sign"] = stem
                held["filed"]["granted"] = _LONG_AGO
            for n in range(1, rng.choice([1, 1, 1, 2, 3, 5]) + 1):
                yield self._station(stem, n, self._on_land(*center, 0.08), held)
        yield from self._filings(ours["frequencies_mhz"])

    def _vacant(self, stations: Sequence[Station]) -> dict[str, list[float]]:
        """By pool, the 25 kHz channels that need a wide analog station near DEMO001.

        Each must be taken, and each interstitial must have one beside it that needs contours.
        """
        near = [s for s in stations if not s.pending and max(_from_home_km(s.lat, s.lon)) < 110]
        found: dict[str, list[float]] = {}
        follows_a_wide_one = False
        for channel in (one for one in mid_band_channels() if not one.interstitial):
            on_it = [station for station in near if channel.mhz in station.frequencies_mhz]
            is_wide = any(set(station.emissions) & set(_WIDE) for station in on_it)
            is_ours = any(station.call_sign == "DEMO001" for station in on_it)
            is_vacant = not (is_wide or is_ours or (on_it and follows_a_wide_one))
            if is_vacant:
                found.setdefault(self._plan[channel.name].pool, []).append(channel.mhz)
            follows_a_wide_one = is_wide or is_vacant
        return found

    def _outskirts(self) -> tuple[float, float]:
        """A place where a station keeps DEMO001 off its own channel, but may allow the next."""
        while True:
            place = self._on_land(*_HOME[0], 0.9)
            if min(each_km := _from_home_km(*place)) > 70 and max(each_km) < 108:
                return place

    def older_systems(self, stations: Sequence[Station]) -> Iterator[Station]:
        """Large trunked systems that hold the rest of the 25 kHz channels, as in any real city."""
        number = _LICENSES + 6
        for pool, vacant_mhz in sorted(self._vacant(stations).items()):
            count = ceil(len(vacant_mhz) / _CHANNELS_OF_A_LARGE_SYSTEM)
            for first in range(count):
                held = self._held(number, _SERVICE_OF[pool], 1, False)
                held |= {"frequencies_mhz": vacant_mhz[first::count], "emissions": [_WIDE[0]]}
                held["filed"]["granted"] = _LONG_AGO
                stem = held["call_sign"] = f"DEMO{number:03}"
                yield self._station(stem, 1, self._outskirts(), held)
                number += 1

    def _filings(self, our_mhz: list[float]) -> Iterator[Station]:
        """What DEMO001 would want to know of: two applications, and a recent grant."""
        for number, (place, which, offset_mhz, emission, day) in enumerate(_FILINGS, _LICENSES + 3):
            held = self._held(number, "YE", 1, False) | {"emissions": [emission], "erp_w": 200}
            held["frequencies_mhz"] = [round(our_mhz[which] + offset_mhz, 4)]
            if number < _LICENSES + 5:
                held["pending"] = {"file_number": f"MADE-UP-{number}", "received": day}
                yield self._station(f"pending MADE-UP-{number}", 1, place, held)
            else:
                held["filed"]["granted"] = day
                stem = held["call_sign"] = f"DEMO{number:03}"
                yield self._station(stem, 1, place, held)


def files(tiles: Path) -> dict[str, bytes]:
    """The practice area, as a pack."""
    terrain = open_terrain([tiles])
    assert terrain
    source = pack.not_yet_loaded(made_up=True)
    del source["covers"]
    maker = _Maker(terrain)
    stations = tuple(maker.stations())
    stations += tuple(maker.older_systems(stations))
    return pack.write_pack(Study(sources=(source,), stations=stations))


if __name__ == "__main__":
    made = files(Path(sys.argv[1]))
    FOLDER.mkdir(exist_ok=True)
    for old in FOLDER.iterdir():
        old.unlink()
    for name, content in made.items():
        (FOLDER / name).write_bytes(content)
