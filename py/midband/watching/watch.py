"""Protecting a license: each filing near it, judged as a proposal against it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from math import inf
from typing import cast

from ..base.jobs import Job, Progress
from ..base.units import METRIC, Units, counted, spoken_date
from ..decide.data_gaps import bears_on, may_be_near
from ..decide.pair import Pair
from ..decide.paragraph_b import reach_km
from ..decide.scene import Missing, Scene, channels_of, path_to
from ..decide.scope import Cleared, basis_of
from ..decide.site import Site
from ..decide.statements import least_erp_on_w
from ..decide.study import Decision
from ..decide.verdicts import CONDITIONAL, FAIL, PASS, RANK, REVIEW
from ..explain import filings as words
from ..explain import pair_sentences
from ..explain.scope import scope_of, source_warnings
from ..geo.geodesy import KM_PER_DEGREE_AT_LEAST, distance_km
from ..licenses import directory
from ..model.provenance import (
    OLD_AFTER_DAYS,
    age_warning,
    days_between,
    editions_of,
    is_made_up,
    newest_archives,
)
from ..model.result import Scoped
from ..model.study import PROPOSED, STATEMENTS, Station, Study, same_frn
from ..model.study_json import LicenseFields, Source
from ..model.system import Filing, Watch
from ..prepare.proposals import proposal_from
from ..prepare.scenes import prepared, unsurveyed_scene
from ..rules.spacing import FARTHEST_KM
from ..terrain.ground import Terrain

_LEAST_W = 0.001
_WHOSE = ("id", "call_sign", "licensee", "frn")
_WHAT = ("frequencies_mhz", "off_plan_mhz", "filed", "pending")


def _license_fields(station: Station) -> LicenseFields:
    stated = ((name, getattr(station, name)) for name in (*_WHOSE, *_WHAT))
    return cast(LicenseFields, {name: value for name, value in stated if value})


def _holding(station: Station, mhz: float) -> LicenseFields:
    return LicenseFields(id=station.id, frequencies_mhz=[mhz])


def _heading(entry: LicenseFields) -> Filing:
    """A filing before it is judged. A license's file number is often blank in the FCC's data."""
    pending, filed = entry.get("pending"), entry.get("filed", {})
    call_sign = entry.get("call_sign", "")
    name = call_sign or entry["id"]
    return {
        "key": f"application {pending['file_number']}" if pending else f"license {name}",
        "file_number": pending["file_number"] if pending else filed.get("file_number", name),
        "status": "pending" if pending and not pending.get("granted") else "granted",
        "call_sign": call_sign,
        "licensee": entry.get("licensee", ""),
        "received": pending.get("received", "") if pending else "",
        "granted": "" if pending else filed.get("granted", ""),
        "verdict": PASS,
        "frequencies_mhz": [],
        "distance_km": None,
        "margin_km": None,
        "sentence": "",
        "advice": "",
        "study": None,
    }


def _worst_first(filing: Filing) -> tuple[int, float, str]:
    margin_km = filing["margin_km"]
    return RANK[filing["verdict"]], inf if margin_km is None else margin_km, filing["key"]


def _may_pass(scene: Scene, pair: Pair, filed: Station) -> bool:
    """Whether a pair could do better at the least ERP that is filed for its own frequency."""
    weakest = pair.proposed.at_power(max(least_erp_on_w(filed, pair.channel.mhz), _LEAST_W))
    if weakest.erp_w >= pair.proposed.erp_w:
        return False
    return scene.pair(weakest, pair.channel, pair.incumbent, pair.other).verdict != FAIL


def watched_sites(stations: Sequence[Station], call_sign: str) -> list[Site]:
    """A license's stations, and what its holder has applied for: as a change, or anew nearby."""
    known = [station for station in stations if station.role != PROPOSED]
    ours = [Site(s) for s in known if s.call_sign.upper() == call_sign.upper()]
    frns = [site.station.registration for site in ours]
    anew = (Site(s) for s in known if s.pending and not s.call_sign and same_frn(s.frn, frns))
    return ours + [s for s in anew if any(path_to(x, s).distance_km < reach_km(x) for x in ours)]


class _Watcher:
    def __init__(self, study: Study, call_sign: str, since: str, units: Units) -> None:
        self._study, self._since, self._units = study, since, units
        self.listing = directory.listing_of(directory.listings_of(study.stations), call_sign)
        self._sign = self.listing.call_sign.upper()
        self._licensed = [s for s in study.stations if s.role != PROPOSED]
        self.ours = watched_sites(study.stations, self._sign)
        self.undated: set[str] = set()
        self.studied: list[Site] = []
        self.cleared: list[Pair] = []

    def _is_filing(self, entry: LicenseFields) -> bool:
        """A license with no date cannot be told to be new, so it is counted instead."""
        frns = [site.station.registration for site in self.ours]
        if entry.get("call_sign", "").upper() == self._sign or same_frn(entry.get("frn", ""), frns):
            return False
        granted = entry.get("filed", {}).get("granted", "")
        if self._since and not (granted or "pending" in entry):
            self.undated.add(_heading(entry)["key"])
        return "pending" in entry or "" < self._since <= granted

    def _reached(self, entry: LicenseFields) -> list[Site]:
        """The watched sites that have a channel on or beside a filing's."""
        return [site for site in self.ours if any(bears_on(entry, c) for c in channels_of(site))]

    def placed(self) -> dict[str, list[Station]]:
        """The stations of each filing that are within reach."""
        found: dict[str, list[Station]] = {}
        lats, span_deg = [site.lat for site in self.ours], FARTHEST_KM / KM_PER_DEGREE_AT_LEAST
        south, north = min(lats) - span_deg, max(lats) + span_deg
        for station in self._licensed:
            if south < station.lat < north and (self._since or station.pending):
                entry, at = _license_fields(station), (station.lat, station.lon)
                near = (distance_km(s.lat, s.lon, *at) < reach_km(s) for s in self._reached(entry))
                if any(near) and self._is_filing(entry):
                    found.setdefault(_heading(entry)["key"], []).append(station)
        return found

    def unplaced(self) -> Iterator[Filing]:
        """The filings that could be within reach, for all that is known of them."""
        for entry in self._study.unplaced:
            if any(may_be_near(entry, s) for s in self._reached(entry)) and self._is_filing(entry):
                what = "is an area license" if "market" in entry else "has no position"
                sentence = f"{entry['id']} {what}, and holds a frequency on or beside yours."
                filing: Filing = {**_heading(entry), "verdict": REVIEW, "sentence": sentence}
                yield {**filing, "advice": words.advice(filing, ())}

    def _as_proposed(self, station: Station) -> Iterator[Station]:
        """The proposal, and any license that it changes. With no ERP, it has the most allowed."""
        site = Site(station)
        same = (s for s in self._licensed if s.call_sign == station.call_sign and not s.pending)
        is_a_change = station.pending and station.call_sign
        here = [s for s in same if is_a_change and site.is_at(Site(s))]
        asked_mhz = set(station.frequencies_mhz)
        original = max(here, key=lambda s: len(asked_mhz & {*s.frequencies_mhz}), default=None)
        proposal = station.as_proposal(site.erp_w)
        reaching = (c.mhz for c in channels_of(site) if self._reached(_holding(station, c.mhz)))
        is_unrated = not all(least_erp_on_w(station, mhz) for mhz in reaching)
        erp_w = max(proposal.erp_w or 0, site.erp_w * is_unrated, _LEAST_W)
        yield replace(proposal, erp_w=erp_w, modifies=original.id if original else "")
        yield from [original] if original else ()

    def study_of(self, title: str, filed: Sequence[Station]) -> Study:
        """The watched license's stations as incumbents, and a filing's as proposals."""
        proposed = (station for one in filed for station in self._as_proposed(one))
        both = {one.id: one for one in (*proposed, *(site.stated for site in self.ours))}
        made_up = Source(kind="table", name="the made-up practice area", made_up=True)
        return Study(
            title=title[:200],
            sources=(made_up,) * is_made_up(self._study.sources),
            stations=tuple(station.without("source", *STATEMENTS) for station in both.values()),
            treat_as=self._study.treat_as,
        )

    def judged(self, stations: Sequence[Station], terrain: Terrain | None) -> Job[Filing]:
        """One filing, by the check's pairs. Its own pool and power are the FCC's concern."""
        filing, units = _heading(_license_fields(stations[0])), self._units
        title = f"{filing['key'][0].upper()}{filing['key'][1:]} against {self._sign}"
        scene = yield from prepared(self.study_of(title, stations), terrain)
        watched = {site.id for site in self.ours}
        pairs = [pair for pair in Decision(scene, 1).pairs if pair.incumbent.id in watched]
        self.studied += (s for p in pairs if p.needs_working for s in (p.proposed, p.incumbent))
        if pairs:
            worst = pairs[0]
            filing["verdict"] = worst.verdict
            filing["sentence"] = pair_sentences.sentence(worst, units, "the applicant")
            filing["margin_km"] = pair_sentences.shown_margin_km(worst)
            filing["distance_km"] = round(worst.path.distance_km, 2)
            filing["frequencies_mhz"] = sorted({pair.channel.mhz for pair in pairs})
        filed = {station.id: station for station in stations}
        troubled = [pair for pair in pairs if pair.verdict != PASS]
        if troubled and all(_may_pass(scene, pair, filed[pair.proposed.id]) for pair in troubled):
            filing["verdict"] = REVIEW
            if all(least_erp_on_w(filed[p.proposed.id], p.channel.mhz) for p in troubled):
                filing["sentence"] += " That is at its highest ERP; it also states a lower one."
            else:
                filing["sentence"] += " The filing states no ERP, so the most allowed was assumed."
        if filing["licensee"] and filing["licensee"] == self.listing.licensee:
            filing["sentence"] += " It is under the same name as yours, so it may be your own."
        ranges = (LicenseFields(id=s.id, off_plan_mhz=list(s.off_plan_mhz)) for s in stations)
        if RANK[filing["verdict"]] > RANK[REVIEW] and any(map(self._reached, ranges)):
            filing["verdict"] = REVIEW
            filing["sentence"] = "It holds a frequency off the channel plan, on or beside yours."
            paths = (path_to(one, ours) for one in scene.proposed for ours in self.ours)
            filing["distance_km"] = round(min(path.distance_km for path in paths), 2)
        self.cleared += pairs if filing["verdict"] in (PASS, CONDITIONAL) else ()
        return {
            **filing,
            "advice": words.advice(filing, pairs),
            "study": scene.study.to_json(packed=True),
        }

    def blind_spots(self, scene: Scene, scope: Scoped, today: date | None) -> Iterator[str]:
        """Each thing that could hide a filing."""
        study, lacks, basis = self._study, scope["lacks"], basis_of(scene)
        dates = (day for content, day in basis.dates if content != "areas")
        dated = basis.date if self._since else min(dates, default=basis.date)
        if "coverage" in lacks:
            yield "the data was cut to another area"
        if "applications" in lacks:
            yield "the FCC's application archives are not all here"
        if "licenses" in lacks:  # an application takes what it leaves unsaid from its license
            yield "the FCC's license archives are not all here"
        searched = ("applications", "licenses") if self._since else ("applications",)
        editions = editions_of(newest_archives(study.sources))
        newest = max((edition.reached for edition in editions.values()), default="")
        for (content, _), (_, reached, latest, *_) in editions.items():
            if reached and (self._since or content != "areas"):
                # The FCC does not publish every series at once.
                is_behind = content in searched and days_between(reached, newest) > 1
                if reached < latest or is_behind:
                    yield f"the daily files leave a gap after {spoken_date(reached)}"
        if today and dated and age_warning(dated, today):
            yield f"the data is more than {OLD_AFTER_DAYS} days old"
        if "newer-data" in lacks or scope["superseded"]:
            yield "the data may not be the newest"
        if "licenses" not in lacks and dated < self._since and not is_made_up(study.sources):
            yield f"the data does not reach {spoken_date(self._since)}"
        ours = {site.id for site in self.ours}
        if changed := [name for name in scope["altered"] if name not in ours]:
            yield f"the study has changed or removed {counted(len(changed), 'published station')}"
        if self.undated:
            count = counted(len(self.undated), "license")
            yield f"the data has no date of grant for {count} on or beside these channels"
        unjudged = (*study.listed("unplaced"), *study.listed("area_licenses"))
        nowhere = any(entry.get("call_sign", "").upper() == self._sign for entry in unjudged)
        if nowhere or any(site.station.off_plan_mhz for site in self.ours):
            yield f"part of {self._sign} is unplaced or off the channel plan"


def filings_near(
    study: Study,
    call_sign: str,
    since: str = "",
    terrain: Terrain | None = None,
    units: Units = METRIC,
    missing: Missing | None = None,
    today: date | None = None,
) -> Job[Watch]:
    """The applications near a license and, with a date, the licenses granted on it or after.

    With `today`, old data gives no all-clear.
    """
    watcher, found = _Watcher(study, call_sign, since, units), list[Filing]()
    placed = watcher.placed()
    for i, stations in enumerate(placed.values()):
        yield Progress("Judging each filing", i / len(placed))
        found.append((yield from watcher.judged(stations, terrain)))
    worst: dict[str, Filing] = {}
    for filing in sorted([*found, *watcher.unplaced()], key=_worst_first):
        worst.setdefault(filing["key"], filing)
    # The data's scope is judged as it would be for a proposal at the watched sites.
    stand_ins = [proposal_from(site.stated) for site in watcher.ours]
    licensed = (station for station in study.stations if station.role != PROPOSED)
    scene = unsurveyed_scene(replace(study, stations=(*stand_ins, *licensed)), terrain, missing)
    scope = scope_of(scene, units, watcher.studied, Cleared(watcher.cleared, {}), "in")
    listing = watcher.listing
    blind = list(dict.fromkeys(watcher.blind_spots(scene, scope, today)))
    return {
        "could_look": not blind,
        "lacks": scope["lacks"],
        "provisional": scope["provisional"],
        "call_sign": listing.call_sign,
        "licensee": listing.licensee,
        "sites": watcher.study_of(listing.call_sign, ()).to_json(packed=True),
        "since": since,
        "headline": words.headline(listing.call_sign, list(worst.values()), not blind, since),
        "scope": scope["scope"],
        "scope_text": scope["scope_text"],
        "filings": list(worst.values()),
        "warnings": [
            *(f"Filings may be missing: {why}." for why in blind),
            *source_warnings(scene),
        ],
    }
