"""One antenna's rows as the fields of a station, but for its position."""

from collections.abc import Sequence

from ...base.errors import InputError
from ...geo.states import state_code
from ...model.study import Json
from ...rules.channels import find_channel
from ...rules.emissions import UNKNOWN
from .. import licenses
from ..license_fields import filed_beam, frequency_fields, powers_by_mhz
from ..study.schema import STATION_CHECKS
from .license import License
from .rows import Antenna, Frequency, Location, aside

SOURCE = "uls"
HIGHEST_MHZ = 1e6


def _in_range(stated: dict[str, float | None], notes: list[str]) -> Json:
    """A figure that cannot be true is dropped and noted, so that the station itself survives."""
    kept = {}
    for name, value in stated.items():
        try:
            if value is not None:
                kept[name] = STATION_CHECKS[name](value)
        except InputError:
            notes.append(f"The licensed {name} of {value:g} is out of range and was not used.")
    return kept


def _heights(location: Location | None, antenna: Antenna | None) -> dict[str, float | None]:
    ground_m = location.ground_m if location else None
    haat_m, agl_m = (antenna.haat_m, antenna.agl_m) if antenna else (None, None)
    if agl_m is None:
        return {"ground_m": ground_m, "haat_m": haat_m}
    amsl_m = None if ground_m is None else round(ground_m + agl_m, 1)
    above_m = round(antenna.tip_m - agl_m, 1) if antenna and antenna.tip_m else 0
    heights_m = {"haat_m": haat_m, "antenna_agl_m": agl_m, "antenna_amsl_m": amsl_m}
    return heights_m | {"tip_above_center_m": above_m if above_m > 0 else None}


def _filed(
    license: License,
    location: Location | None,
    antenna: Antenna | None,
    by_mhz: dict[float, list[Frequency]],
) -> Json:
    filed = filed_beam(antenna.azimuth_deg, antenna.beamwidth_deg) if antenna else {}
    if service := licenses.SERVICES.get(license.service):
        filed |= {"service": license.service, "system": service.system}
    classes = {
        f"{mhz:.4f}": " ".join(sorted({row.station_class.upper()[:8] for row in rows} - {""}))
        for mhz, rows in by_mhz.items()
    }
    if len(set(classes.values())) > 1:
        filed["classes_by_mhz"] = classes
    else:
        filed["station_class"] = min(classes.values(), default="")
    if location:
        names = ("city", "county", "structure", "tower_number")
        filed |= {name: getattr(location, name)[:100] for name in names}
        filed["state"] = state_code(location.state)
        filed |= {"support_m": location.support_m, "overall_m": location.overall_m}
    if antenna:
        filed |= {"polarization": antenna.polarization, "gain_db": antenna.gain_db}
    powers_w = {(row.output_w, aside(str(row.erp_w))) for on_it in by_mhz.values() for row in on_it}
    if len(powers_w) == 1 and all(both_w := powers_w.pop()):
        filed["output_and_erp_w"] = both_w
    if not license.pending:
        filed |= dict(zip(("granted", "file_number"), license.grant, strict=True))
    return filed | license.radios


def station_fields(
    license: License, location: Location | None, antenna: Antenna | None, rows: Sequence[Frequency]
) -> Json:
    """Nothing of a licensee is kept but its name and its FRN."""
    notes = ["No HD row gives this license's status."] if license.status is None else []
    statuses = {license.status, *(row.status for row in (location, antenna, *rows) if row)}
    notes += [text for code, text in licenses.DOUBTFUL_STATUSES.items() if code in statuses]
    by_mhz: dict[float, list[Frequency]] = {}
    off_plan = set()
    for row in sorted(rows, key=lambda row: row.low_mhz):
        channel = find_channel(row.low_mhz) if row.high_mhz == row.low_mhz else None
        if channel:
            by_mhz.setdefault(channel.mhz, []).append(row)
        else:
            off_plan.add((row.low_mhz, min(row.high_mhz, HIGHEST_MHZ)))
    emissions = {
        mhz: sorted({e for row in on_it for e in license.emissions_of(row) or [UNKNOWN]})
        for mhz, on_it in by_mhz.items()
    }
    each_w = {mhz: [row.erp_w for row in on_it] for mhz, on_it in by_mhz.items()}
    most_w = max((row.erp_w for row in rows if row.erp_w), default=None)
    figures = _in_range({"erp_w": most_w, **_heights(location, antenna)}, notes)
    service = licenses.SERVICES.get(license.service)
    return {
        "off_plan_mhz": sorted(off_plan) or None,
        **frequency_fields(emissions),
        **figures,
        "erp_w_by_mhz": powers_by_mhz(each_w, figures.get("erp_w")) or None,
        "call_sign": license.call_sign[:20],
        "licensee": license.licensee[:200],
        "frn": license.frn,
        "pool": service and service.pool,
        "filed": _filed(license, location, antenna, by_mhz),
        "note": " ".join(notes),
        "source": SOURCE,
        "pending": license.pending,
    }
