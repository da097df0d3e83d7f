"""Starting a study from what the user knows: a place, a call sign or a licensee's name."""

from dataclasses import replace
from typing import TypedDict

from ..base.errors import InputError, at
from ..licenses import directory
from ..licenses.directory import Listing
from ..model.provenance import is_made_up
from ..model.study import Json, Station, Study
from ..model.study_json import Area, Point, StationJson, StudyJson, Transmitter
from ..prepare.new_study import begun
from ..prepare.proposals import new_site, proposal_from, proposals_from
from ..prepare.work import Work, joined
from ..readers import values
from ..readers.study import pack
from ..readers.study.schema import read_station
from .forms import read_typed
from .packs import AtHand, newest, packs_of
from .session import Session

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


class StationChoices(TypedDict, total=False):
    """What the user has said of the station. `height`, above ground, and `erp` are as typed."""

    height: str
    erp: str
    transmitter: Transmitter
    pool: str
    emission: str


def _own(session: Session, at_hand: AtHand) -> tuple[Work, Study]:
    """The open study's typed stations and data, unless only one of it and the pack is made up."""
    (work, data), is_practice = session.inputs(), "practice" in at_hand["packs"]
    if is_made_up([*work.study.sources, *data.sources]) != is_practice:
        return Work(Study()), Study()
    typed = tuple(station for station in work.study.stations if station.id not in work.versions)
    return Work(Study(stations=typed)), data


def _listings(session: Session, at_hand: AtHand) -> list[Listing]:
    """Those of each pack and of the open study."""
    work, data = _own(session, at_hand)
    in_packs = (one for held in packs_of(session, at_hand) for one in held.listings())
    return [*in_packs, *directory.listings_of((*work.study.stations, *data.stations))]


def look_up(session: Session, at_hand: AtHand, text: str) -> Matches:
    """The position in some text, or the licenses that it names."""
    try:
        return {"position": values.position(text), "problem": None, "licenses": []}
    except InputError as error:
        problem = str(error) if sum(map(str.isalpha, text)) <= 2 and "." in text else None
    found = directory.search(_listings(session, at_hand), text)[:_MOST_LISTED]
    licenses = [Listed(call_sign=one.call_sign, licensee=one.licensee) for one in found]
    return {"position": None, "problem": problem, "licenses": licenses}


def at_its_sites(
    session: Session, at_hand: AtHand, own: tuple[Work, Study], call_sign: str, /
) -> Study:
    """The newest data at each place where any of the data has a license."""
    sign, (work, data) = call_sign.strip(), own
    sites = (station for held in packs_of(session, at_hand) for station in held.sites_of(sign))
    areas = [Area(lat=station.lat, lon=station.lon, radius_km=1) for station in sites]
    return joined(work, newest(session, at_hand, [data], areas if at_hand["packs"] else None))


def _chosen_fields(session: Session, choices: StationChoices) -> Json:
    fields: Json = {"pool": choices.get("pool") or None, "transmitter": choices.get("transmitter")}
    us = session.units.us
    with at("the antenna height"):
        fields["antenna_agl_m"] = read_typed("antenna_agl_m", choices.get("height", ""), us)
    with at("the ERP"):
        fields["erp_w"] = read_typed("erp_w", choices.get("erp", ""), us)
    if choices.get("emission"):
        fields["emissions"] = [choices["emission"]]
    return {name: value for name, value in fields.items() if value is not None}


def _begun(
    session: Session, proposal: Study, at_hand: AtHand, inherit: bool, leave_out: list[str] | None
) -> StudyJson:
    awaited = pack.not_yet_loaded("practice" in at_hand["packs"]) if at_hand["packs"] else None
    if inherit:
        session.whole_scene()
    work, data = session.inputs() if inherit else (Work(Study()), Study())
    kept = tuple(s for s in work.study.stations if s.id not in (leave_out or ()))
    work = work._replace(study=replace(work.study, stations=kept))
    return begun(proposal, work, data, awaited).to_json(packed=True)


def at_position(
    session: Session,
    at_hand: AtHand,
    inherit: bool,
    position: str,
    place: str,
    choices: StationChoices,
    leave_out: list[str] | None = None,
) -> StudyJson:
    """A study of a new site, which has no frequency yet. It may `inherit` the open study's data."""
    with at("the position"):
        lat, lon = values.position(position)
    station = read_station(new_site(lat, lon) | _chosen_fields(session, choices))
    if station.antenna_agl_m is None:
        raise InputError("is missing; give it above ground", "the antenna height")
    title = f"A new site at {place or f'{lat:g}, {lon:g}'}"
    return _begun(session, Study(title, stations=(station,)), at_hand, inherit, leave_out)


def _with_choices(station: Station, chosen: Json) -> Station:
    on_terrain = "source" in station.terrain and station.antenna_agl_m is not None
    if on_terrain and "antenna_agl_m" in chosen:
        station = station.raised(chosen["antenna_agl_m"] - station.antenna_agl_m)
    stated: Json = dict(station.to_json())
    if "emissions" in chosen:
        stated.pop("emissions_by_mhz", None)
    if "antenna_agl_m" in chosen and not on_terrain:
        stated["ground_m"] = station.stated_ground_m
        for name in ("antenna_amsl_m", "haat_m", "radial_haat_m", "terrain"):
            stated.pop(name, None)
    return read_station(stated | chosen)


def from_license(
    session: Session,
    at_hand: AtHand,
    inherit: bool,
    call_sign: str,
    as_change: bool,
    choices: StationChoices,
    leave_out: list[str] | None = None,
) -> StudyJson:
    """A study of a license's sites, with those under its FRN marked as the applicant's own."""
    listings = _listings(session, at_hand)
    sign = directory.listing_of(listings, call_sign).call_sign
    known = at_its_sites(session, at_hand, _own(session, at_hand), sign).stations
    listing = directory.listing_of(directory.listings_of(known), sign, has_data=True)
    chosen = _chosen_fields(session, choices)
    proposals = proposals_from(known, listing.call_sign, as_change)
    name = f"{listing.call_sign}, {listing.licensee}" if listing.licensee else listing.call_sign
    study = Study(
        f"{'A change to' if as_change else 'A channel for'} {name}"[:200],
        applicant=listing.licensee,
        own_call_signs=directory.own_by_name(listing),
    )
    study = replace(study, stations=tuple(_with_choices(s, chosen) for s in proposals))
    return _begun(session, study, at_hand, inherit, leave_out)


class OwnLicenses(TypedDict):
    """Those under one FRN, and those of a like name, which are neighbors until the user says."""

    own: list[str]
    alike: list[str]


def own_licenses(session: Session, at_hand: AtHand, call_sign: str) -> OwnLicenses:
    """The other licenses that are, or may be, those of one license's holder."""
    listings = _listings(session, at_hand)
    one = directory.listing_of(listings, call_sign)
    own, alike = directory.same_licensee(listings, one), directory.like_names(listings, one)
    return {"own": own, "alike": alike}


def from_station(session: Session, station: str, as_change: bool) -> StationJson:
    """A proposal that starts as a copy of one station of the study.

    A copy claims nothing, so it does not take the FRN that would make the license the applicant's.
    """
    licensed = session.site(station).stated
    proposal = proposal_from(licensed, as_change)
    kept = {name: getattr(licensed, name) for name in ("frequencies_mhz", "emissions_by_mhz")}
    return replace(proposal, **kept, frn=licensed.frn if as_change else "").to_json()
