"""The site's license pack, kept in step with the proposed stations."""

from dataclasses import replace
from datetime import date

from ..readers.assembly import areas_around, free_id, within
from ..readers.study import pack
from ..study import Json, Station
from .session import Session


def open_pack(session: Session, data: bytes) -> Json:
    """Take the pack's index, and describe it."""
    index = session.pack_index = pack.read_index(data)
    return {"date": index.get("date", "")}


def age_warning(session: Session, data_date: str) -> str | None:
    """A warning if license data of some date is old."""
    return pack.age_warning(data_date, date.today())


def wanted_cells(session: Session) -> list[str]:
    """The cell files that the proposed stations need and the worker lacks."""
    names = pack.cell_files(session.pack_index, areas_around(session.stations.values()))
    return [name for name in names if name not in session.pack_cells]


def add_cell(session: Session, name: str, data: bytes) -> None:
    """Take one cell file."""
    session.pack_cells[name] = pack.read_cell(name, data)


def _refreshed(fresh: Station, old: Station) -> Station:
    """The pack's version of a station, with what the user and terrain have added to the old one."""
    kept = replace(fresh, treat_as=old.treat_as, letters=old.letters, antenna=old.antenna)
    return (
        replace(kept, radial_haat_m=old.radial_haat_m, terrain=old.terrain)
        if old.terrain.get("site") == fresh.site_stamp()
        else kept
    )


def neighbors(session: Session) -> Json:
    """What to put in and take out, so that the study holds the pack's stations near proposals."""
    index, held = session.pack_index, session.stations
    areas = areas_around(held.values())
    same_data = any(
        s["kind"] == pack.SOURCE and s.get("date") == index.get("date")
        for s in session.header.sources
    )
    taken = {name: 1 for name, station in held.items() if station.source != pack.SOURCE}
    put, wanted = [], set()
    for name in pack.cell_files(index, areas):
        for station in session.pack_cells[name]:
            old = held.get(station.id)
            if (
                old
                and old.source != pack.SOURCE
                and old.role == station.role
                and old.call_sign
                and old.call_sign == station.call_sign
            ):
                continue  # the user's own version of this license stands
            if within(areas, station.lat, station.lon):
                station = (
                    replace(station, id=free_id(station.id, taken))
                    if station.id in taken
                    else station
                )
                old = held.get(station.id)
                wanted.add(station.id)
                if not (old and same_data):
                    put.append((_refreshed(station, old) if old else station).to_json())
    return {
        "put": put,
        "remove": [
            name
            for name, station in held.items()
            if station.source == pack.SOURCE and name not in wanted
        ],
        "source": pack.source_of(index, areas),
    }
