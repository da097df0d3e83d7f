"""An application's rows laid over those of the license or application that it changes."""

from dataclasses import replace

from ..readers.licenses import unfixed_location
from ..readers.uls.license import License
from ..readers.uls.rows import NO_COORDINATES, Antenna, Frequency, Location


def _key(row: Frequency) -> tuple[object, ...]:
    return row.location, row.antenna, row.low_mhz, row.high_mhz


def _locations(new: tuple[Location, ...], old: tuple[Location, ...]) -> tuple[Location, ...]:
    """A row that gives no coordinates, and no other state, leaves the site where it was."""
    states = {"", *(row.state for row in old)}
    silent = [row for row in new if old and row.problem == NO_COORDINATES and row.state in states]
    return (*(row for row in new if row not in silent), *(old if silent else ()))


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
        antennas=old.antennas | new.antennas,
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
        erp_w = row.erp_w or max((twin.erp_w for twin in twins if twin.erp_w), default=None)
        key = row.location, row.antenna, round(row.low_mhz, 5)
        whole.emissions[key] = (*whole.emissions.get(key, ()), *had, *new.emissions_of(row))
        whole.frequencies.append(row._replace(erp_w=erp_w, number=""))
    return whole


def _sites(license: License, row: Frequency) -> set[tuple[object, ...]]:
    """Each place and height at which a row stands, and whether it is in force there."""
    antennas = license.antennas.get((row.location, row.antenna), [Antenna(None, None, "")])
    return {
        (unfixed_location(location.kind), *location[1:4], *antenna[:2], *ended)
        for location in license.locations.get(row.location, ())
        for antenna in antennas
        for ended in [(location.status == "T", antenna.status == "T")]
    }


def changed_rows(application: License, license: License) -> License:
    """An application over its license, less the frequencies that it leaves as they are."""
    whole = overlaid(application, license)

    def is_licensed(row: Frequency) -> bool:
        twins = [twin for twin in license.frequencies if _key(twin) == _key(row)]
        had = {emission for twin in twins for emission in license.emissions_of(twin)}
        return (
            bool(twins)
            and _sites(whole, row) <= _sites(license, row)
            and set(whole.emissions_of(row)) <= had
            and (row.erp_w or 0) <= max(twin.erp_w or 0 for twin in twins)
        )

    return replace(whole, frequencies=[row for row in whole.frequencies if not is_licensed(row)])
