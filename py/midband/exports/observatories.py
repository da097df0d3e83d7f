"""Draft notices to the observatories at Green Bank and Arecibo: § 1.924(a), (d)."""

from ..base.units import DBI_PER_DBD, METRIC, watts
from ..decide.site import Site
from ..explain.check import Check
from ..explain.mast import mast_of
from ..explain.notices import ARECIBO, QUIET_ZONE
from . import describe
from .markup import Child, Markup, facts, tag
from .waiver import signature

_RECIPIENTS = {
    QUIET_ZONE: "Director, National Radio Astronomy Observatory, Post Office Box No. 2, "
    "Green Bank, West Virginia 24944",
    ARECIBO: "Interference Office, Arecibo Observatory, HC3 Box 53995, Arecibo, Puerto Rico 00612",
}


def _height(height_m: float | None) -> str:
    return "[height]" if height_m is None else METRIC.height(height_m)


def _site_details(site: Site) -> Child:
    station, mast = site.stated, mast_of(site)
    eirp_w = float(f"{site.erp_w * 10 ** (DBI_PER_DBD / 10):.4g}")
    rows = (
        ("Position (NAD83)", describe.position(station)),
        ("Antenna above ground", "about " * mast.is_estimate + _height(mast.center_agl_m)),
        ("Antenna above sea level", _height(mast.center_amsl_m)),
        ("Directivity", describe.directivity(station)),
        ("Base frequencies (MHz)", describe.frequencies(station) or "[frequencies]"),
        ("Emissions", ", ".join(station.every_emission) or "[emissions]"),
        ("Power on each", f"{watts(site.erp_w)} ERP; {watts(eirp_w)} EIRP"),
    )
    return tag("div", tag("h3", site.id), facts(rows), class_="keep")


def observatory_notices(check: Check) -> list[Markup]:
    """A notice to each observatory that must have one."""
    applicant, found = describe.applicant(check.scene) or "[applicant's name]", []
    for kind, recipient in _RECIPIENTS.items():
        if due := [notice for notice in check.notices if notice["kind"] == kind]:
            about = (
                "Draft, for the applicant to send no later than it files. Confirm the address in "
                "§ 1.924, and give the date of this notice in the application."
            )
            parts = (
                tag("p", about, class_="small"),
                tag("h1", "Notice of a proposed station"),
                tag("p", f"To the {recipient}:"),
                tag(
                    "p",
                    f"Under 47 CFR {due[0]['paragraph']}, {applicant} gives notice that it is "
                    "applying to the Federal Communications Commission for this fixed station in "
                    "the 800 MHz land mobile service.",
                ),
                [_site_details(check.scene.sites[notice["station"] or ""]) for notice in due],
                signature(applicant),
            )
            found.append(tag("section", parts, class_="sheet page"))
    return found
