"""What a study lacks, in words."""

from ..base.units import METRIC, Units, in_words, spoken_date
from ..decide.area_licenses import InArea
from ..decide.data_gaps import (
    Gap,
    HeldBack,
    Lacking,
    OffPlan,
    Superseded,
    Uncovered,
    Unreadable,
    study_gaps,
)
from ..decide.scene import Scene
from ..decide.verdicts import PASS
from ..geo.markets import is_market, market_name
from ..geo.states import state_code, state_name
from ..model.areas import call_sign_of
from ..model.provenance import is_awaited
from ..model.study_json import Pending, Point
from ..rules.channels import paired_channels
from ..rules.spacing import NORMAL_KM
from .findings import Alike, Finding

_LACKING = {
    "no-proposal": "There is no proposed station to check. Add one.",
    "no-incumbents": "There are no incumbents to check against. Add or import the licensed "
    "stations nearby.",
    "no-frequency": "{id} has no channel yet. Choose one from those that the finder offers.",
}


def application_name(pending: Pending) -> str:
    """An application by its file number and its date of receipt."""
    received = pending.get("received")
    when = f"received {spoken_date(received)}" if received else "date of receipt unknown"
    return f"application {pending['file_number']} ({when})"


def held_mhz(held: Point) -> str:
    """A frequency or range that is off the plan."""
    return f"{held[0]:.10g}" if held[0] == held[1] else f"{held[0]:.10g}-{held[1]:.10g}"


def _uncovered(gap: Uncovered, name: str) -> str:
    if gap.source["kind"] == "link":
        return (
            "This study came by a link that carries only the neighbors of one place and its "
            "channels. To try others, import the license data or ask for the study as a file."
        )
    if gap.source["kind"] == "export":
        return (
            f"{gap.source['name']} is a map that Midband made of part of a study, so neighbors may "
            "be missing. Open the saved study or its exhibit instead."
        )
    if is_awaited(gap.source):
        return (
            f"This study takes its neighbors from {gap.source['name']}, which has not been loaded, "
            "so nothing can pass yet."
        )
    what = f"channel {gap.channel.name}" if gap.channel else f"the area around {name}"
    return (
        f"Licenses from {gap.source['name']} have not been loaded for {what}, so neighbors may be "
        "missing. Load them again."
    )


def _held_back(gap: HeldBack, units: Units) -> str:
    entry, paired = gap.license, {channel.mhz for channel in paired_channels(gap.channel)}
    held = [f"{mhz:.4f}" for mhz in entry.get("frequencies_mhz", ()) if mhz in paired]
    held = held or list(map(held_mhz, entry.get("off_plan_mhz", ())))
    code, county = state_code(entry.get("state", "")), entry.get("county", "").title()
    place = [county and f"{county} County", state_name(code) if code else "an unknown state"]
    holder = entry.get("call_sign", entry["id"])
    holder += f" ({entry['licensee']})" if "licensee" in entry else ""
    has = f"asks in {application_name(entry['pending'])} for" if "pending" in entry else "holds"
    if "near" in entry:
        return (
            f"{holder} {has} a frequency that may be {in_words(held)} MHz, at a site within reach, "
            f"but {entry.get('reason', 'it could not be read')}. Look the license up in ULS."
        )
    return (
        f"{holder} {has} {in_words(held)} MHz in {', '.join(filter(None, place))}, but "
        f"{entry.get('reason', 'it has no position')}. It does not count if its site is "
        f"{units.distance(NORMAL_KM)} or more away, off the listed peaks. Ask the licensee for "
        "its position."
    )


def _in_area(gap: InArea, name: str, units: Units) -> tuple[str, Alike]:
    entry = gap.license
    holder = call_sign_of(entry) + (f" ({entry['licensee']})" if "licensee" in entry else "")
    area = f"{'part of' if entry.get('counties') else 'all of'} {market_name(entry['market'])}"
    reach = f"{name} is inside it" if is_market(entry["market"]) else "That could be anywhere"
    if gap.distance_km:
        reach = f"It is {units.distance(gap.distance_km)} away, within {name}'s 22 dBu contour"
    doubt = f" Its record is incomplete: {entry['reason']}." if "reason" in entry else ""
    outcome = "Ask a coordinator whether it has vacated."
    if gap.verdict == PASS:
        outcome = "The author of the study says that it has vacated."
    before, after = f"{holder} has an area license that overlaps", f", for {area}. {reach}.{doubt}"
    sentence = f"{before} channel {gap.channel.name}{after} {outcome}"
    return sentence, Alike(f"{before} channels ", gap.channel, f"{after} {outcome}")


def gap_finding(gap: Gap, station: str | None, units: Units) -> Finding:
    """One gap, around a proposed station or in the whole study."""
    match gap:
        case Lacking():
            return Finding(
                gap.verdict, gap.what, _LACKING[gap.what].format(id=station), "", station
            )
        case Unreadable(name, cause):
            sentence = f"{name} was left out of the check. Its {cause}"
            return Finding(gap.verdict, "input", sentence, station=name)
        case Uncovered():
            return Finding(gap.verdict, "coverage", _uncovered(gap, station or ""), "", station)
        case OffPlan():
            sentence = (
                f"{gap.other.id}, {units.distance(gap.distance_km)} away, is licensed on "
                f"{held_mhz(gap.held_mhz)} MHz, which is off the channel plan and at or beside "
                f"{gap.channel.mhz:.4f} MHz. Ask a coordinator how to protect it."
            )
            return Finding(gap.verdict, "off-plan", sentence, "90.621", station, ("off-plan",))
        case Superseded():
            sentence = (
                f"Newer license data has {gap.name} new, changed or gone, which bears on "
                f"{gap.channel.mhz:.4f} MHz. Bring the study up to date."
            )
            return Finding(gap.verdict, "superseded", sentence, "", station, ("superseded",))
        case InArea():
            (sentence, alike), kind = _in_area(gap, station or "", units), "area-license"
            finding = Finding(gap.verdict, kind, sentence, "90.617(d)", station, (kind,))
            return finding._replace(area_license=call_sign_of(gap.license), alike=alike)
        case HeldBack():
            sentence, name = _held_back(gap, units), gap.license["id"]
            return Finding(
                gap.verdict, "unplaced", sentence, "90.621", station, ("unplaced",), name
            )


def study_findings(scene: Scene) -> list[Finding]:
    """What a study lacks before it can pass at all."""
    return [gap_finding(gap, None, METRIC) for gap in study_gaps(scene)]
