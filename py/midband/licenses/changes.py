"""An application's rows laid over those of the license or application that it changes."""

from dataclasses import replace
from math import inf

from ..geo.geodesy import distance_km
from ..geo.states import state_code
from ..model.study import SAME_SITE_KM
from ..readers.license_fields import filed_beam
from ..readers.licenses import unfixed_location
from ..readers.uls.license import License, Place
from ..readers.uls.rows import NO_COORDINATES, Antenna, Frequency, Location


def _key(row: Frequency) -> tuple[object, ...]:
    return row.location, row.antenna, row.low_mhz, row.high_mhz


def _locations(new: tuple[Location, ...], old: tuple[Location, ...]) -> tuple[Location, ...]:
    """A row that gives no coordinates, and no other state, leaves the site where it was."""
    states = {"", *(row.state for row in old)}
    silent = [row for row in new if old and row.problem == NO_COORDINATES and row.state in states]
    return (*(row for row in new if row not in silent), *(old if silent else ()))


def _is_moved(new: tuple[Location, ...], old: tuple[Location, ...]) -> bool:
    ours, theirs = ([row.position for row in rows if row.position] for rows in (new, old))
    return any(distance_km(*a, *b) >= SAME_SITE_KM for a in ours for b in theirs)


def _carried_antennas(new: License, old: License) -> dict[Place, tuple[Antenna, ...]]:
    """A HAAT is true only of the place that it was worked out for."""
    moved = {n for n, rows in new.locations.items() if _is_moved(rows, old.locations.get(n, ()))}
    return {
        key: tuple(row._replace(haat_m=None) for row in rows) if key[0] in moved else rows
        for key, rows in old.antennas.items()
    }


def overlaid(new: License, old: License) -> License:
    """All that would stand. A row that is being deleted cannot be told, so it still counts."""
    locations = {n: _locations(rows, old.locations.get(n, ())) for n, rows in new.locations.items()}
    whole = replace(
        new,
        call_sign=new.call_sign or old.call_sign,
        licensee=new.licensee or old.licensee,
        frns=new.frns or (old.frns if new.licensee in ("", old.licensee) else ()),
        service=new.service or old.service,
        locations=old.locations | locations,
        antennas=_carried_antennas(new, old) | new.antennas,
        other_band=sorted({*old.other_band, *new.other_band}),
        frequencies=[],
        emissions={},
    )
    before: dict[tuple[object, ...], list[Frequency]] = {}
    for row in old.frequencies:
        before.setdefault(_key(row), []).append(row)
    asked = set(map(_key, new.frequencies))
    carried = [row._replace(usi=b"") for row in old.frequencies if _key(row) not in asked]
    for row in (*new.frequencies, *carried):
        twins = before.get(_key(row), [])
        had = (emission for twin in twins for emission in old.emissions_of(twin))
        as_strong = (t for t in twins if (row.output_w or 0) <= (t.output_w or inf))
        erp_w = row.erp_w or max((twin.erp_w for twin in as_strong if twin.erp_w), default=None)
        key = row.location, row.antenna, round(row.low_mhz, 5)
        whole.emissions[key] = (*whole.emissions.get(key, ()), *had, *new.emissions_of(row))
        whole.frequencies.append(row._replace(erp_w=erp_w, number=""))
    return whole


def _as_read(location: Location, antenna: Antenna) -> tuple[object, ...]:
    """All that is read of a site, in the form in which a station keeps it."""
    place = location._replace(
        kind=unfixed_location(location.kind) or "",
        status="T" * (location.status == "T"),
        state=state_code(location.state) or "",
        problem="",
        sample="",
    )
    beam = filed_beam(antenna.azimuth_deg, antenna.beamwidth_deg)
    aimed = antenna._replace(
        azimuth_deg=beam.get("azimuth_deg"), beamwidth_deg=beam.get("beamwidth_deg")
    )
    return place, aimed._replace(status="T" * (antenna.status == "T"), tip_m=None)


def _sites(license: License, row: Frequency) -> set[tuple[object, ...]]:
    antennas = license.antennas.get((row.location, row.antenna), [Antenna(None, None, "")])
    locations = license.locations.get(row.location, ())
    return {_as_read(location, antenna) for location in locations for antenna in antennas}


def _is_restated(row: Frequency, twin: Frequency) -> bool:
    """Whether a row says what a licensed one does. A pack may not know a row's output power."""
    if None in (row.output_w, twin.output_w):
        row = row._replace(output_w=twin.output_w)
    return (
        row._replace(usi=twin.usi, call_sign=twin.call_sign, number=twin.number, status=twin.status)
        == twin
    )


def changed_rows(application: License, license: License) -> License:
    """An application over its license, less the frequencies that it leaves just as they are."""
    whole = overlaid(application, license)

    def is_licensed(row: Frequency) -> bool:
        twins = [twin for twin in license.frequencies if _key(twin) == _key(row)]
        had = {emission for twin in twins for emission in license.emissions_of(twin)}
        return (
            any(_is_restated(row, twin) for twin in twins)
            and _sites(whole, row) <= _sites(license, row)
            and set(whole.emissions_of(row)) <= had
        )

    asked = [row for row in whole.frequencies if not is_licensed(row)]
    return replace(whole, frequencies=asked, other_band=application.other_band)
