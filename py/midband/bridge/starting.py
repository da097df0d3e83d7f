"""Starting a study from what the user knows: a place, a call sign or a licensee's name."""

from dataclasses import replace
from typing import TypedDict

from ..errors import InputError, at
from ..model.provenance import is_made_up
from ..model.study import Json, Station, Study
from ..model.study_json import Point, StationJson, StudyJson, Transmitter
from ..readers import values
from ..readers.inheriting import begun
from ..readers.study import directory, pack
from ..readers.study.directory import Listing
from ..readers.study.schema import read_station
from .forms import read_typed
from .session import Origin, Session

_MOST_LISTED = 6


class Listed(TypedDict):
    """A license."""

    call_sign: str
    licensee: str


class Matches(TypedDict):
    """What some text could mean. `problem` says why text that looks like a position is none."""

    position: Point | None
    problem: str | None
    licenses: list[Listed]


class Wishes(TypedDict, total=False):
    """What the user has said of the station. `height`, above ground, and `erp` are as typed."""

    height: str
    erp: str
    transmitter: Transmitter
    pool: str
    emission: str


def _index(session: Session, origin: Origin | None) -> Json:
    return session.packs.get(origin, {"cells": {}}) if origin else {"cells": {}}


def _in_the_pack(session: Session, origin: Origin | None) -> list[Station]:
    """The stations of a pack as it now is, as far as the worker has them."""
    return session.pack_stations(_index(session, origin))


def _in_the_study(session: Session, origin: Origin | None) -> list[Station]:
    """The open study's stations, unless only one of it and the pack is made up."""
    alike = is_made_up(session.header.sources) == (origin == "practice")
    stations = session.stations.values() if alike else ()
    return [station for station in stations if not origin or station.source != pack.SOURCE]


def _listings(session: Session, origin: Origin | None) -> list[Listing]:
    """Those of the open study and of the pack. A format 1 pack has only its cells to go by."""
    found = session.directories.get(_index(session, origin).get(pack.DIRECTORY, ""))
    if found is None:
        found = directory.listings_of(_in_the_pack(session, origin))
    return [*found, *directory.listings_of(_in_the_study(session, origin))]


def directory_files(session: Session, origin: Origin) -> list[str]:
    """The pack's files that a search needs and the worker lacks."""
    index = _index(session, origin)
    names = [index[pack.DIRECTORY]] if pack.DIRECTORY in index else pack.files_for(index, None)
    return [n for n in names if n not in session.directories and n not in session.pack_parts]


def add_directory(session: Session, name: str, data: bytes) -> None:
    """Take the pack's directory."""
    session.directories[name] = directory.read_directory(name, data)


def look_up(session: Session, origin: Origin | None, text: str) -> Matches:
    """The position in some text, or the licenses that it names."""
    try:
        return {"position": values.position(text), "problem": None, "licenses": []}
    except InputError as error:
        problem = str(error) if sum(map(str.isalpha, text)) <= 2 and "." in text else None
    found = directory.search(_listings(session, origin), text)[:_MOST_LISTED]
    licenses = [Listed(call_sign=one.call_sign, licensee=one.licensee) for one in found]
    return {"position": None, "problem": problem, "licenses": licenses}


def license_files(session: Session, origin: Origin | None, call_sign: str) -> list[str]:
    """The pack's files that hold a license and that the worker lacks."""
    cells = directory.listing_of(_listings(session, origin), call_sign).cells
    names = (_index(session, origin)["cells"].get(cell) for cell in cells)
    return [name for name in names if name and name not in session.pack_parts]


def _wished(session: Session, wishes: Wishes) -> Json:
    fields: Json = {"pool": wishes.get("pool") or None, "transmitter": wishes.get("transmitter")}
    us = session.units.us
    with at("the antenna height"):
        fields["antenna_agl_m"] = read_typed("antenna_agl_m", wishes.get("height", ""), us)
    with at("the ERP"):
        fields["erp_w"] = read_typed("erp_w", wishes.get("erp", ""), us)
    if wishes.get("emission"):
        fields["emissions"] = [wishes["emission"]]
    return {name: value for name, value in fields.items() if value is not None}


def _begun(session: Session, proposal: Study, origin: Origin | None, inherit: bool) -> StudyJson:
    awaited = pack.not_yet_loaded(origin == "practice") if origin else None
    old = session.whole_scene().study if inherit else Study()
    return begun(proposal, old, awaited).to_json(packed=True)


def at_position(
    session: Session,
    origin: Origin | None,
    inherit: bool,
    position: str,
    place: str,
    wishes: Wishes,
) -> StudyJson:
    """A study of a new site, which has no frequency yet. It may `inherit` the open study's data."""
    with at("the position"):
        lat, lon = values.position(position)
    station = read_station(directory.new_site(lat, lon) | _wished(session, wishes))
    if station.antenna_agl_m is None:
        raise InputError("is missing; give it above ground", "the antenna height")
    title = f"A new site at {place or f'{lat:g}, {lon:g}'}"
    return _begun(session, Study(title, stations=(station,)), origin, inherit)


def _with_wishes(station: Station, wished: Json) -> Station:
    on_terrain = "source" in station.terrain and station.antenna_agl_m is not None
    if on_terrain and "antenna_agl_m" in wished:
        station = station.raised(wished["antenna_agl_m"] - station.antenna_agl_m)
    stated: Json = dict(station.to_json())
    if "emissions" in wished:
        stated.pop("emissions_by_mhz", None)
    if "antenna_agl_m" in wished and not on_terrain:
        stated["ground_m"] = station.stated_ground_m
        for name in ("antenna_amsl_m", "haat_m", "radial_haat_m", "terrain"):
            stated.pop(name, None)
    return read_station(stated | wished)


def from_license(
    session: Session,
    origin: Origin | None,
    inherit: bool,
    call_sign: str,
    as_change: bool,
    wishes: Wishes,
) -> StudyJson:
    """A study of a license's sites, with those under its FRN marked as the applicant's own."""
    listings = _listings(session, origin)
    listing = directory.listing_of(listings, call_sign)
    known = {s.id: s for s in (*_in_the_study(session, origin), *_in_the_pack(session, origin))}
    wished = _wished(session, wishes)
    proposals = directory.proposals_from(known.values(), listing.call_sign, as_change)
    name = f"{listing.call_sign}, {listing.licensee}" if listing.licensee else listing.call_sign
    study = Study(
        f"{'A change to' if as_change else 'A channel for'} {name}"[:200],
        applicant=listing.licensee,
        own_call_signs=tuple(directory.same_licensee(listings, listing)),
    )
    study = replace(study, stations=tuple(_with_wishes(s, wished) for s in proposals))
    return _begun(session, study, origin, inherit)


def like_names(session: Session, origin: Origin | None, call_sign: str) -> list[str]:
    """Licenses that may be the same licensee's, and are neighbors until the user says so."""
    listings = _listings(session, origin)
    return directory.like_names(listings, directory.listing_of(listings, call_sign))


def from_station(session: Session, station: str, as_change: bool) -> StationJson:
    """A proposal that starts as a copy of one station of the study.

    A copy claims nothing, so it does not take the FRN that would make the license the applicant's.
    """
    licensed = session.site(station).station
    proposal = directory.proposal_from(licensed, as_change)
    kept = {name: getattr(licensed, name) for name in ("frequencies_mhz", "emissions_by_mhz")}
    return replace(proposal, **kept, frn=licensed.frn if as_change else "").to_json()
