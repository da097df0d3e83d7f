"""The exhibit's first page: who asks for what and where, the verdict, and what else to do."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ..base.units import in_words, watts
from ..decide.scene import channels_of
from ..decide.site import Site
from ..decide.verdicts import PASS
from ..explain.check import HEADLINES, Check
from ..explain.findings import Finding
from ..model.result import Notice, Result
from ..rules import power
from ..rules.channels import MOBILE_OFFSET_MHZ
from ..rules.pools import POOL_NAMES
from . import describe
from .markup import Child, bullets, facts, table, tag

_NOT_STATED = "not stated"
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")


def _each(values: Iterable[str]) -> str:
    return in_words(list(dict.fromkeys(filter(None, values))))


def _who(check: Check) -> Child:
    stations = [site.stated for site in check.scene.proposed]
    name = describe.applicant(check.scene)
    signs, frns = _each(s.call_sign for s in stations), _each(s.frn for s in stations)
    known = filter(
        None, (name or _NOT_STATED, signs and f"call sign {signs}", frns and f"FRN {frns}")
    )
    pools = _each(POOL_NAMES.get(station.pool, _NOT_STATED) for station in stations)
    channels = {channel.mhz: channel for s in check.scene.proposed for channel in channels_of(s)}
    pairs = (
        f"{mhz:.4f}/{mhz - MOBILE_OFFSET_MHZ:.4f} MHz (channel {channel.name})"
        for mhz, channel in sorted(channels.items())
    )
    rows = [("Applicant", "; ".join(known)), ("Pool", pools), ("Base/mobile", ", ".join(pairs))]
    simulcast: dict[str, list[str]] = {}
    for station in (station for station in stations if station.simulcast):
        simulcast.setdefault(station.simulcast, []).append(station.id)
    rows += [("Simulcast", in_words(ids)) for ids in simulcast.values() if len(ids) > 1]
    return facts((label, value or _NOT_STATED) for label, value in rows)


def _site_row(check: Check, site: Site) -> tuple[str, ...]:
    station, units = describe.sited(check.scene, site), check.units
    limit = "" if site.haat_m is None else f" (limit {watts(power.max_erp_w(site.haat_m))})"
    return (
        site.id + (f", a change to {station.modifies}" if station.modifies else ""),
        f"{describe.position(station)}; {describe.county(station)}",
        describe.frequencies(station),
        ", ".join(station.every_emission) or _NOT_STATED,
        describe.erp(station) + limit + ", directional" * bool(station.antenna),
        describe.above_ground(site, units),
        describe.height(site.haat_m, units),
    )


def once_each(check: Check, said: Iterable[tuple[str | None, str]]) -> list[str]:
    """Sentences about sites, where one that holds of every site is said once."""
    by_form: dict[str, dict[str | None, str]] = {}
    for station, sentence in said:
        form = sentence.replace(station, "\0", 1) if station else sentence
        by_form.setdefault(form, {})[station] = sentence
    found: list[str] = []
    for form, sentences in by_form.items():
        of_all = 1 < len(sentences) == len(check.scene.proposed) and form.startswith("\0")
        found += [form.replace("\0", "Each site")] if of_all else sentences.values()
    return list(dict.fromkeys(found))


def _cited(sentence: str, paragraph: str) -> str:
    return f"{sentence} (§ {paragraph})" if paragraph else sentence


def _by_channels(findings: Iterable[Finding]) -> Iterator[tuple[str | None, str]]:
    """Each finding's station and sentence. Those that differ only in their channel are one."""
    groups: dict[object, list[Finding]] = {}
    for one in findings:
        key = (one.alike.before, one.alike.after, one.paragraph) if one.alike else one
        groups.setdefault(key, []).append(one)
    for first, *rest in groups.values():
        channels = {one.alike.channel for one in (first, *rest) if one.alike}
        sentence = first.sentence
        if first.alike and len(channels) > 1:
            names = in_words([one.name for one in sorted(channels, key=lambda one: one.mhz)])
            sentence = f"{first.alike.before}{names}{first.alike.after}"
        yield first.station, _cited(sentence, first.paragraph)


def findings_table(check: Check) -> Child:
    """The findings on the proposal itself. The table of sites shows each ERP that is in order."""
    rows: list[tuple[str, str]] = []
    told = [f for f in check.findings if (f.kind, f.verdict) != ("erp", PASS)]
    groups = {HEADLINES[v]: [f for f in told if f.verdict == v] for v in HEADLINES}
    for label, some in reversed([("Not checked", check.unchecked), *groups.items()]):
        rows += [(label, sentence) for sentence in once_each(check, _by_channels(some))]
    return table(("Verdict", "The proposal itself"), rows) if rows else ()


def notice_list(check: Check, notices: Sequence[Notice]) -> Child:
    """Some notices, with their paragraphs. Advice that several end in is given once."""
    by_advice: dict[str, list[str]] = {}
    said = ((one["station"], _cited(one["sentence"], one["paragraph"])) for one in notices)
    for text in once_each(check, said):
        *fact, advice = _SENTENCE_END.split(text, 1)
        by_advice.setdefault(advice, []).extend(fact)
    return bullets(" ".join([*facts, advice]) for advice, facts in by_advice.items())


def cover(check: Check, result: Result) -> Child:
    """All that a coordinator needs to know what is asked, and how it stands."""
    headers = ("Site", "Position (NAD83)", "Base MHz", "Emissions", "ERP", "Above ground", "HAAT")
    verdict = (
        tag("p", tag("strong", HEADLINES[check.verdict]), f" {result['scope_text']}"),
        tag("p", result["sentence"]),
    )
    particular = [notice for notice in result["notices"] if not notice["general"]]
    return (
        tag("div", verdict, class_=f"verdict {check.verdict}"),
        _who(check),
        table(headers, (_site_row(check, site) for site in check.scene.proposed), "sites"),
        findings_table(check),
        [tag("h3", "Before you file"), notice_list(check, particular)] if particular else (),
        [tag("h3", "Cautions"), bullets(result["warnings"])] if result["warnings"] else (),
        tag("p", result["disclaimer"], class_="small"),
    )
