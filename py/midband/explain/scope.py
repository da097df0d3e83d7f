"""What a verdict rests on, in a few words."""

from ..decide.scene import Scene
from ..decide.scope import Basis, basis_of
from ..model.provenance import SERVICES, is_fcc_data, is_made_up
from ..model.result import Scoped
from ..units import counted, spoken_date


def _fcc_data(basis: Basis) -> str:
    dated = f" of {spoken_date(basis.date)}" if basis.date else ", undated"
    if basis.scope == "fcc":
        pending = {0: "", 1: " and {} applications", 2: " and applications"}[
            len(basis.applications)
        ]
        return f"FCC licenses{pending.format(*basis.applications)}{dated}"
    if basis.licenses:
        (missing,) = set(SERVICES) - set(basis.licenses)
        return f"{basis.licenses[0]} land-mobile licenses only: the {missing} archive is missing"
    if not basis.covered:
        return "FCC data that does not cover this site"
    return "some FCC records only: the complete archives are missing"


def scope_of(scene: Scene) -> Scoped:
    """The scope, and the words that follow a verdict: "against the 3 stations entered"."""
    basis, count = basis_of(scene), scene.incumbent_count
    what = f"the {counted(count, 'station')} entered" if count else "no stations"
    if is_made_up(scene.study.sources):
        what = "the made-up practice area"
    elif basis.scope != "entered":
        what = _fcc_data(basis)
    return {"scope": basis.scope, "scope_text": f"against {what}", "incumbents": count}


def source_warnings(scene: Scene) -> list[str]:
    """What a reader should know about where the stations came from."""
    found: list[str] = []
    sources = scene.study.sources
    for source in sources:
        found += source.get("warnings", ())
        if rows := int(source.get("unreadable", 0)):
            found.append(f"{counted(rows, 'row')} of {source['name']} could not be read.")
    if any(map(is_fcc_data, sources)):
        lacking = "Pending applications and area licenses are"
        if basis_of(scene).applications:
            lacking = "Area licenses are"
        found.append(f"{lacking} not in the FCC license data.")
    return found
