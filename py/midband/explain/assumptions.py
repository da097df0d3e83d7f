"""What is assumed of each site, why, and what a reader should doubt."""

from ..decide.site import Site
from ..study import PROPOSED, Json
from ..units import Units, counted, watts

_HAAT_DISAGREEMENT_M, _HAAT_DISAGREEMENT = 15.0, 0.1


def erp_basis(site: Site, units: Units) -> str:
    """Why a site is given the ERP that it is."""
    if site.station.role == PROPOSED:
        return "as proposed"
    kind = "computed" if site.station.haat_m is None else "licensed"
    basis = f"the § 90.635 maximum for its {kind} HAAT of {units.height(site.haat_m or 0)}"
    return basis + (
        f", whatever its licensed {watts(site.station.erp_w)}" if site.station.erp_w else ""
    )


def shape_basis(site: Site, units: Units) -> str:
    """Where a site's contours get their shape."""
    station = site.station
    if not site.has_height:
        return "No contour, for want of a HAAT"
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


def site_warnings(site: Site, units: Units) -> list[str]:
    """What a reader should doubt about a site's inputs."""
    station, found = site.station, []
    stated_m, computed_m, ground_m = (
        station.haat_m,
        site.radial_mean_m,
        station.terrain.get("ground_m"),
    )
    if "error" in station.terrain and site.has_height:
        found.append(shape_basis(site, units) + ".")
    if (
        stated_m is not None
        and computed_m is not None
        and abs(stated_m - computed_m)
        > max(_HAAT_DISAGREEMENT_M, _HAAT_DISAGREEMENT * abs(stated_m))
    ):
        found.append(
            f"Its stated HAAT is {units.height(stated_m)} but its radials give "
            f"{units.height(computed_m)}; check the position and the heights."
        )
    if (
        ground_m is not None
        and site.antenna_amsl_m is not None
        and site.antenna_amsl_m < ground_m - 5
    ):
        found.append(
            f"That height puts its antenna {units.height(ground_m - site.antenna_amsl_m)} below "
            "the ground in the terrain data."
        )
    if station.role != PROPOSED and site.has_height and (station.erp_w or 0) > site.erp_w:
        found.append(
            f"It is licensed for {watts(station.erp_w or 0)}, more than the {watts(site.erp_w)} "
            "that the study assumes."
        )
    return found


def site_summary(site: Site, units: Units) -> Json:
    """The heights and power assumed for a site."""
    station = site.station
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
