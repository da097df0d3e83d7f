"""What is assumed of each site, why, and the warnings about its inputs."""

from collections.abc import Iterator

from ..base.units import Units, counted, watts
from ..decide.site import Site
from ..model.result import SiteSummary
from ..model.study import PROPOSED
from ..readers.antennas.nulls import null_warning
from ..rules import power
from .disputes import disputes
from .unknowns import height_range

_GROUND_DISAGREEMENT_M = 75.0  # well beyond what coarse data takes off a sharp summit


def erp_basis(site: Site, units: Units) -> str:
    """Why a site is given the ERP that it is."""
    if site.station.role == PROPOSED:
        return "as proposed"
    licensed_w, haat = site.stated.erp_w, units.height(site.haat_m or 0)
    if site.erp_w > power.max_erp_w(site.haat_m or 0):
        peak = site.note_4_peak
        allowed = f"note 4, allows {peak.name}" if peak else "note 2, allows this peak"
        why = "as licensed" if site.erp_w == licensed_w else f"as § 90.635, {allowed}"
        return f"{why}, which is more than the table gives a HAAT of {haat}"
    kind = "computed" if site.stated.haat_m is None else "licensed"
    basis = (
        f"the § 90.635 maximum for {'a trial' if site.is_trial else f'its {kind}'} HAAT of {haat}"
    )
    return basis + (f", whatever its licensed {watts(licensed_w)}" if licensed_w else "")


def shape_basis(site: Site, units: Units) -> str:
    """Where a site's contours get their shape."""
    station = site.stated
    if not site.has_height:
        if station.role == PROPOSED:
            return "No contour, for want of a HAAT"
        return f"It has no HAAT, so {height_range(site, units)} is tried"
    if station.radial_haat_m:
        source = (
            f"terrain ({station.terrain['source']})" if "source" in station.terrain else "the study"
        )
        basis = f"{counted(len(station.radial_haat_m), 'radial')} from {source}"
    else:
        basis = (
            f"{'One height' if station.antenna else 'Circle'} from the stated HAAT of "
            f"{units.height(site.haat_m or 0)}"
        )
        error = station.terrain.get("error")
        basis += f", because terrain could not be used: {error}" if error else ", without terrain"
    return basis + ("; directional antenna" if station.antenna else "")


def _height_warnings(site: Site, units: Units) -> Iterator[str]:
    station, height = site.stated, units.height
    ground_m, stated_m = station.terrain.get("ground_m"), station.stated_ground_m
    if ground_m is None:
        return
    if stated_m is not None and abs(stated_m - ground_m) > _GROUND_DISAGREEMENT_M:
        yield (
            f"Its stated ground elevation is {height(stated_m)} but the terrain data gives "
            f"{height(ground_m)}; check the position, and the units of both."
        )
    if site.antenna_amsl_m is not None and site.antenna_amsl_m < ground_m - 5:
        depth = height(ground_m - site.antenna_amsl_m)
        yield f"That height puts its antenna {depth} below the ground in the terrain data."


def site_warnings(site: Site, units: Units, original: Site | None = None) -> list[str]:
    """The warnings about a site's inputs."""
    station, found = site.stated, []
    if "error" in station.terrain and site.has_height:
        found.append(shape_basis(site, units) + ".")
    found += [*station.terrain.get("warnings", ()), *disputes(site, units, original)]
    found += _height_warnings(site, units)
    if station.antenna and (warning := null_warning(station.antenna)):
        found.append(warning)
    return found


def site_summary(site: Site, units: Units) -> SiteSummary:
    """The heights and power assumed for a site."""
    station = site.stated
    notes = list(station.terrain.get("notes", ()))
    if station.radial_haat_m and station.terrain and station.height_field() == "haat_m":
        notes.append(
            "Only its HAAT is known, so its antenna was put at the height that yields it: "
            f"{units.height(site.antenna_amsl_m or 0)} above sea level."
        )
    return {
        "id": site.id,
        "role": station.role,
        "haat_m": site.haat_m,
        "stated_haat_m": station.haat_m,
        "computed_haat_m": site.radial_mean_m,
        "ground_m": station.terrain.get("ground_m"),
        "antenna_amsl_m": site.antenna_amsl_m,
        "erp_w": site.erp_w if site.has_height or station.role == PROPOSED else None,
        "shape": "radials" if station.radial_haat_m else "circle" if site.has_height else None,
        "shape_basis": shape_basis(site, units),
        "notes": notes,
        "warnings": site_warnings(site, units),
    }
