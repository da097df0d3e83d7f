"""What a verdict rests on, in a few words."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from math import inf

from ..base.units import Units, counted, in_words, spoken_date
from ..decide.scene import Scene
from ..decide.scope import PROVISIONAL, Basis, Cleared, basis_of, lacks_of
from ..decide.site import Site
from ..geo.geodesy import distance_km
from ..model.areas import call_sign_of
from ..model.provenance import SERVICES, is_fcc_data, is_made_up
from ..model.published import altered
from ..model.result import Lack, Scope, Scoped
from ..model.study import Study
from ..rules.spacing import FARTHEST_KM

_MOST_NAMED = 5  # in a headline; the warnings name them all
_EMPTY_EVEN_IF_WHOLE_KM = 500  # data that seems whole may truly have no one nearer than this


def _whole_archives(basis: Basis) -> str:
    """Each content, with its own date."""
    names = {"licenses": "licenses", "areas": "area licenses", "applications": "applications"}
    if len(basis.applications) == 1:
        names["applications"] = f"{basis.applications[0]} applications"
    dates, by_date = dict[str, str](basis.dates), dict[str, list[str]]()
    for content, name in names.items():
        if content in dates:
            by_date.setdefault(dates[content], []).append(name)
    held = ", and ".join(
        in_words(some) + (f" of {spoken_date(day)}" if day else ", undated")
        for day, some in by_date.items()
    )
    lacking = [names[content] for content in ("areas", "applications") if content not in dates]
    return f"FCC {held}" + (f", without {in_words(lacking, 'or')}" if lacking else "")


def _fcc_data(basis: Basis) -> str:
    if basis.scope == "fcc":
        return _whole_archives(basis)
    if basis.licenses:
        (missing,) = set(SERVICES) - set(basis.licenses)
        return f"{basis.licenses[0]} land-mobile licenses only: the {missing} archive is missing"
    if not basis.covered:
        return "FCC data that does not cover this site"
    return "some FCC records only: the complete archives are missing"


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return in_words([*names[:_MOST_NAMED], f"{more:,} more"] if more > 1 else names)


def _alterations(study: Study, say: Callable[[Sequence[str]], str]) -> str:
    edited, removed = altered(study)
    both = (removed, "removed"), (edited, "edited")
    return ", and ".join(f"{say(names)} {how}" for names, how in both if names)


def _nearest_km(scene: Scene) -> float | None:
    """From the loneliest proposed site to an incumbent, if none is near enough to matter."""
    others = [site for site in scene.incumbents if site not in scene.own]

    def away_km(site: Site) -> float:
        nearest_km = inf
        for km in (distance_km(site.lat, site.lon, other.lat, other.lon) for other in others):
            if (nearest_km := min(km, nearest_km)) <= FARTHEST_KM:
                break
        return nearest_km

    km = max(map(away_km, scene.proposed), default=0)
    return km if FARTHEST_KM < km < inf else None


def _caveats(
    scene: Scene, scope: Scope, units: Units, lacks: Mapping[Lack, list[str]]
) -> Iterator[str]:
    """The cautions that come from how the study was made, or from what failed to load."""
    study = scene.study
    if changes := _alterations(study, _some):
        yield f"with {changes}"
    held = (entry for entry in study.unplaced if "market" in entry) if study.vacated else ()
    if vacated := sorted(set(map(call_sign_of, held)).intersection(study.vacated)):
        yield f"with {_some(vacated)} said to have vacated"
    if any("covers_mhz" in source for source in study.sources):
        yield "cut to the neighbors of one place and its channels"
    if (km := _nearest_km(scene)) and (scope != "fcc" or km > _EMPTY_EVEN_IF_WHOLE_KM):
        yield f"with the nearest incumbent {units.about(km)} away"
    if any(source["kind"] == "export" for source in study.sources):
        yield "from a map of part of a study"
    if "terrain" in lacks:
        yield "without terrain"
    if "failed-terrain" in lacks:
        yield f"with terrain missing for {_some(lacks['failed-terrain'])}"
    if "refused-field" in lacks:
        yield f"leaving out {_some(lacks['refused-field'])}"


def scope_of(
    scene: Scene,
    units: Units,
    studied: Iterable[Site],
    cleared: Cleared,
    preposition: str = "against",
) -> Scoped:
    """The scope, and the words that follow a verdict: "against the 3 stations entered".

    Every kind of answer takes them from here. See `lacks_of` for `studied` and `cleared`.
    """
    basis, count, study = basis_of(scene), scene.incumbent_count, scene.study
    what = f"the {counted(count, 'station')} entered" if count else "no stations"
    if is_made_up(study.sources):
        what = "the made-up practice area"
    elif basis.scope != "entered":
        what = _fcc_data(basis)
    lacks = lacks_of(scene, basis, studied, cleared)
    text = ", ".join([f"{preposition} {what}", *_caveats(scene, basis.scope, units, lacks)])
    if "newer-data" in lacks:
        text += "; newer data could not be looked for"
    dates = [source["newer"]["date"] for source in study.sources if "newer" in source]
    if dates:
        text += f"; newer data{' of ' * bool(max(dates))}{spoken_date(max(dates))} exists"
    names = sorted(name for some in altered(study) for name in some)
    return {
        "scope": "partial" if names and basis.scope == "fcc" else basis.scope,
        "scope_text": text,
        "area_licenses": basis.areas,
        "incumbents": count,
        "altered": names,
        "superseded": bool(dates),
        "lacks": list(lacks),
        "provisional": not lacks.keys().isdisjoint(PROVISIONAL),
    }


def source_warnings(scene: Scene) -> list[str]:
    """What a reader should know about where the stations came from."""
    changes, sources = _alterations(scene.study, in_words), scene.study.sources
    found = [f"The licenses are not all as published: {changes}."] if changes else []
    for name, value in scene.study.extra.items():
        if isinstance(value, list) and any(isinstance(one, dict) and "lat" in one for one in value):
            found.append(f'The stations under "{name}" were not used; move them to "stations".')
    for source in sources:
        found += source.get("warnings", ())
        if rows := int(source.get("unreadable", 0)):
            found.append(f"{counted(rows, 'row')} of {source['name']} could not be read.")
    if any(map(is_fcc_data, sources)):
        basis = basis_of(scene)
        lacking = ["pending applications"] * (not basis.applications)
        if lacking := lacking + ["area licenses"] * (not basis.areas):
            found.append(f"{in_words(lacking).capitalize()} are not in the FCC license data.")
    return found
