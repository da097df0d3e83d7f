"""The command's arguments, turned into a study, terrain and units."""

import re
from argparse import Namespace
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from ..base.errors import InputError, at, quoted
from ..base.folders import practice_folder
from ..base.units import Units
from ..licenses import directory
from ..model.study import PROPOSED, Station, Study
from ..prepare import paths
from ..prepare.proposals import new_site, proposals_from
from ..readers import values
from ..readers.antennas.pattern import PatternFile, read_pattern_file
from ..readers.ledger import Ledger
from ..readers.study.schema import STUDY_CHECKS, read_antenna, read_station
from ..terrain.ground import Terrain
from ..terrain.tiles import PUBLIC_URLS
from .console import warn, with_progress


def units_of(args: Namespace) -> Units:
    """The units of sentences and tables."""
    return Units(args.units == "us")


def tile_urls(args: Namespace) -> list[str]:
    """Where tiles may be downloaded from."""
    return [args.tile_url] if args.tile_url else list(PUBLIC_URLS) if args.download_terrain else []


def terrain_of(args: Namespace) -> Terrain | None:
    """The terrain asked for, if any."""
    if not (tile_urls(args) or args.terrain):
        return None
    from ..fetching.tiles import open_terrain  # Pillow takes a moment to import

    return open_terrain(args.terrain, tile_urls(args))


def assignments(given: list[str], option: str) -> dict[str, str]:
    """The values of a repeatable NAME=VALUE option."""
    if not all("=" in one for one in given):
        raise InputError("must be of the form NAME=VALUE", option)
    found: dict[str, str] = {}
    for name, _, value in (one.rpartition("=") for one in given):
        if found.setdefault(name, value) != value:
            raise InputError(f"gives {quoted(name)} two values", option)
    return found


def pattern_in(path: Path) -> PatternFile:
    """A pattern file, with a warning if it is for another band or its null is too deep."""
    pattern = read_pattern_file(path.name, path.read_bytes())
    for warning in pattern.warnings():
        warn(f"warning: {path.name}: {warning}")
    return pattern


def _new_site(args: Namespace) -> Study | None:
    """The proposal of `--find LAT,LON,HEIGHT_M`."""
    if not getattr(args, "find", None):
        return None
    with at("--find"):
        where, _, height = args.find.rpartition(",")
        lat, lon = values.position(where)
        fields = new_site(lat, lon) | {"antenna_agl_m": height}
        return Study(stations=(read_station(fields),))


def _from_call_sign(args: Namespace, study: Study) -> Study:
    """The study with a license's sites proposed, and its licensee's licenses marked as own."""
    listings = directory.listings_of(study.stations)
    if not listings:
        raise InputError(
            f"there is no license data in which to look up {args.call[:20]}. Run `midband update` "
            "and add --fcc or, to practice, give only --call DEMO001"
        )
    listing = directory.listing_of(listings, args.call)
    own = directory.same_licensee(listings, listing)
    warn(f"Taken as the applicant's own, and so not protected: {', '.join(own)}.")
    if alike := directory.like_names(listings, listing):
        warn(
            f"Under a like name but not its FRN, and so protected: {', '.join(alike)}. Name any "
            "that is the applicant's with --own."
        )
    held = {station.id for station in study.stations}
    each = proposals_from(study.stations, listing.call_sign)
    proposed = [one for one in each if one.id not in held]
    if kept := [one.id for one in each if one.id in held]:
        warn(f"warning: kept as the study has them, not as now licensed: {', '.join(kept)}.")
    signs = tuple(dict.fromkeys([*study.own_call_signs, *directory.own_by_name(listing)]))
    return replace(study, stations=(*proposed, *study.stations), own_call_signs=signs)


def _say_what_is_replaced(
    flag: str, stated: Mapping[str, object], given: Mapping[str, object]
) -> None:
    for name, value in stated.items():
        if given.get(name, value) != value:
            warn(f"warning: {flag} replaces the study's {value} for {quoted(name)}.")


def _with_options(study: Study, args: Namespace) -> Study:
    with at("--treat-as"):
        placed = STUDY_CHECKS["treat_as"](assignments(getattr(args, "treat_as", []), "it"))
    with at("--itm"):
        asked = assignments(getattr(args, "itm", []), "it")
        chosen = STUDY_CHECKS["itm"](asked)
        if unknown := asked.keys() - chosen.keys():
            raise InputError(f"there is no setting {min(unknown)}")
    with at("--own"):
        own = STUDY_CHECKS["own_call_signs"]([*study.own_call_signs, *getattr(args, "own", [])])
    with at("--vacated"):
        vacated = STUDY_CHECKS["vacated"]([*study.vacated, *getattr(args, "vacated", [])])
    pool = getattr(args, "applicant_pool", None)
    pools = {s.id: s.pool for s in study.stations if s.role == PROPOSED and s.pool and pool}

    def as_flagged(station: Station) -> Station:
        _say_what_is_replaced("--treat-as", station.treat_as, placed)
        kept = {name: to for name, to in station.treat_as.items() if name not in placed}
        return station if kept == station.treat_as else replace(station, treat_as=kept)

    _say_what_is_replaced("--treat-as", study.treat_as, placed)
    _say_what_is_replaced("--itm", study.itm, chosen)
    _say_what_is_replaced("--applicant-pool", pools, dict.fromkeys(pools, pool))
    study = replace(study, vacated=vacated, stations=tuple(map(as_flagged, study.stations)))
    study = replace(
        study, treat_as={**study.treat_as, **placed}, itm=study.itm | chosen, own_call_signs=own
    )
    if pool:
        stations = (replace(s, pool=pool) if s.role == PROPOSED else s for s in study.stations)
        study = replace(study, stations=tuple(stations))
    return _with_patterns(study, getattr(args, "pattern", []), getattr(args, "azimuth", []))


def _warn_of_azimuth(doubt: str) -> None:
    warn(f"warning: {doubt} See --azimuth.")


def _with_patterns(study: Study, patterns: list[str], azimuths: list[str]) -> Study:
    """One azimuth turns every pattern; otherwise each has its own, in order."""
    if azimuths and len(azimuths) not in (min(1, len(patterns)), len(patterns)):
        raise InputError("give one for each --pattern, or one for all of them", "--azimuth")
    changed: list[str] = []
    for i, given in enumerate(patterns):
        name, _, path = ("", "", given) if Path(given).exists() else given.rpartition("=")
        pattern, azimuth_deg = pattern_in(Path(path)), None
        warn(f"{pattern.antenna.name}: {pattern.summary()}")
        if azimuths:
            stated = {"azimuth_deg": azimuths[i % len(azimuths)]}
            with at("--azimuth"):
                azimuth_deg = read_antenna(
                    stated | {"pattern_db": pattern.antenna.pattern_db}
                ).azimuth_deg
        before = set(study.stations)
        study = paths.with_pattern(study, pattern, _warn_of_azimuth, name, azimuth_deg)
        changed += (station.id for station in study.stations if station not in before)
    if len(set(changed)) < len(changed):
        raise InputError("is given twice for one station", "--pattern")
    return study


def study_of(args: Namespace, account: Callable[[Ledger], None] = lambda _: None) -> Study:
    """The files and the options, as one study. `account` is given each file's ledger."""
    call_sign = str(getattr(args, "call", None) or getattr(args, "watched", [""])[0])
    files = args.files
    if not (files or args.fcc):
        if not re.fullmatch(r"(?i)DEMO\d{3}", call_sign.strip()):
            raise InputError(
                "give at least one FILE or, after `midband update`, --fcc. To practice, give "
                "only --call DEMO001"
            )
        files = [practice_folder()]
    decimal = {"point": ".", "comma": ","}.get(args.decimal, "")
    tables = args.encoding, decimal, args.ignore_column
    options = paths.Options(*tables, warn, warn, account, args.fcc, everywhere=bool(call_sign))
    study = with_progress(paths.read_paths(files, options, _new_site(args)))
    return _with_options(
        _from_call_sign(args, study) if getattr(args, "call", None) else study, args
    )
