"""What is unknown about a pair, where its verdict turns, and who can settle it."""

from functools import lru_cache

from ..base.units import Units, in_words
from ..decide.pair import Pair
from ..decide.site import Site
from ..decide.thresholds import Turn
from ..decide.unknown_heights import HIGHEST_AGL_M, LOWEST_AGL_M, heights_of
from ..model.result import Placing, Threshold, UnlistedEmission
from ..model.study import Study
from ..propagation.curves import MAX_HAAT_M
from ..rules import matrix
from ..rules.channels import find_channel
from ..rules.emissions import UNKNOWN, suggestions, technologies
from .proposal import height_advice

_OUTCOMES = {
    "pass": "passes",
    "conditional": "is conditional",
    "review": "is left to the rule for listed or high sites",
    "fail": "fails",
}


def unlisted(pair: Pair) -> list[tuple[str, str]]:
    """The station id and designator of each emission that the matrix does not list."""
    sites = (pair.proposed, pair.incumbent) if pair.levels else ()
    found = ((site.id, e.emission) for site in sites for e in pair.entries(site) if not e.listed)
    return list(dict.fromkeys(found))


def height_range(site: Site, units: Units) -> str:
    """The heights tried for an incumbent that has none."""
    if heights_of(site).field == "haat_m":
        return f"every HAAT up to {units.height(MAX_HAAT_M)}"
    low, high = units.height(LOWEST_AGL_M), units.height(HIGHEST_AGL_M)
    return f"every antenna from {low} to {high} above its ground"


def whatever(pair: Pair) -> str:
    """A clause for a verdict that no unknown changes; empty if there are no unknowns."""
    unknowns = [f"{s.id}'s height" for s in (pair.proposed, pair.incumbent) if not s.has_height]
    if unlisted(pair):
        unknowns.append("the unlisted emission")
    return f", whatever {in_words(unknowns)} may be" if unknowns else ""


def _height_words(site: Site, low_m: float | None, high_m: float | None, units: Units) -> str:
    """A range of heights, in whole units that never overstate it."""
    if low_m is not None and high_m is not None:
        span = f"from {units.at_least(low_m)} to {units.at_most(high_m)}"
    elif high_m is not None:
        span = f"more than {units.at_most(high_m)}"
    else:
        span = f"less than {units.at_least(low_m or 0)}"
    if heights_of(site).field == "haat_m":
        return f"{site.id}'s HAAT is {span}"
    return f"{site.id}'s antenna is {span} above ground"


def _emission_name(station: str, emission: str) -> str:
    return f"{station}'s {'emission' if emission == UNKNOWN else emission}"


def _placing_words(placing: Placing) -> str:
    names = [matrix.matrix().lines[placing["axis"]][line][0] for line in placing["lines"]]
    subject = _emission_name(placing["station"], placing["emission"])
    return f"{subject} counts as {in_words(names, 'or')}"


def turning_point(turn: Turn, units: Units) -> str:
    """The clause that says where a verdict turns: "passes unless its antenna is more than…"."""
    outcome, ends_m = _OUTCOMES[turn.best], (turn.from_m, turn.up_to_m)
    conditions = [_placing_words(placing) for placing in turn.placings]
    exception = ""
    if None not in ends_m:
        conditions.append(_height_words(turn.site, *ends_m, units))
    elif ends_m != (None, None):
        exception = f"unless {_height_words(turn.site, *ends_m, units)}"
    if not (conditions or exception):
        return f"cannot be judged without a height for {turn.site.id}"
    condition = f"if {in_words(conditions)}" if conditions else ""
    return f"{outcome} {', '.join(filter(None, (condition, exception)))}"


def threshold_of(pair: Pair) -> Threshold | None:
    """The turning point as figures."""
    turn = pair.turn
    if turn is None:
        return None
    ranged = turn.from_m is not None or turn.up_to_m is not None
    return {
        "fact": "emission" if turn.placings else "height",
        "station": turn.placings[0]["station"] if turn.placings else turn.site.id,
        "best": turn.best,
        "height": heights_of(turn.site).field if ranged else None,
        "from_m": turn.from_m,
        "up_to_m": turn.up_to_m,
        "placings": list(turn.placings),
    }


def who_can_say(pair: Pair, turn: Turn) -> list[str]:
    """What to find out, and from whom."""
    holder = pair.incumbent.station.licensee or f"{pair.incumbent.id}'s licensee"
    needs = []
    for placing in turn.placings:
        station, emission = placing["station"], placing["emission"]
        who = holder if station == pair.incumbent.id else "Your radio supplier"
        need = f"Say which listed emission {station}'s {emission} should be treated as."
        if emission == UNKNOWN:
            need = f"Enter {station}'s emission."
        elif emission in suggestions():
            need += f" It is usually {technologies()[emission]}, like {suggestions()[emission]}."
        needs.append(f"{need} {who} can tell you.")
    if not turn.site.has_height and (not turn.placings or turn.from_m or turn.up_to_m):
        need = f"{turn.site.id} has no HAAT. {height_advice(turn.site)}"
        needs.append(f"{need} {holder} can tell you." if turn.site is pair.incumbent else need)
    elif turn.site is pair.original:
        needs.append(f"The border's limit for {turn.site.id} needs its height above sea level.")
    return needs


@lru_cache(maxsize=2)
def _unlisted_in(study: Study) -> list[str]:
    in_use = set()
    for station in study.stations:
        channels = filter(None, map(find_channel, station.frequencies_mhz))
        in_use |= {(station.emissions_on(c.mhz), c.interstitial) for c in channels}
    found = {
        emission
        for emissions, narrow in in_use
        for emission in emissions
        if not matrix.lines_of(emission, matrix.COLUMN if narrow else matrix.ROW)
    }
    return sorted(found - {UNKNOWN})


def unlisted_emissions(study: Study, deciding: set[str]) -> list[UnlistedEmission]:
    """Every unlisted designator in a study, those that a verdict turns on first."""
    return [
        {
            "emission": emission,
            "technology": technologies().get(emission, ""),
            "suggestion": suggestions().get(emission),
            "treated_as": study.treat_as.get(emission),
            "deciding": emission in deciding,
        }
        for emission in sorted(_unlisted_in(study), key=lambda name: name not in deciding)
    ]
