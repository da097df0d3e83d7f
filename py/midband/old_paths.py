"""Where the public names of release 1.0.0 have gone. Each old path still works, and warns."""

from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each old module, and the modules that now hold its names.
MOVED = {
    "": "explain.check decide.scene readers.study.schema base.jobs",
    "analysis": "",
    "analysis.assumptions": "explain.assumptions",
    "analysis.check": "explain.check",
    "analysis.drawing": "explain.drawing",
    "analysis.eligibility": "explain.eligibility",
    "analysis.finder": "finder.channels finder.trunked_set",
    "analysis.findings": "decide.verdicts explain.findings",
    "analysis.pair": "decide.pair decide.paragraph_b decide.verdicts",
    "analysis.proposal": "explain.proposal explain.data_gaps",
    "analysis.ranking": "decide.ranking",
    "analysis.remedies": "remedy.offers",
    "analysis.scene": "decide.scene",
    "analysis.searches": "remedy.candidates",
    "analysis.sentences": "explain.pair_sentences explain.unknowns",
    "analysis.site": "decide.site",
    "analysis.siting": "remedy.siting_map",
    "analysis.steps": "explain.pair_steps",
    "analysis.survey": "prepare.survey",
    "analysis.trials": "remedy.trials",
    "analysis.working": "explain.pair_entry",
    "antenna": "propagation.antenna",
    "curves": "propagation.curves",
    "errors": "base.errors",
    "exports.catalogue": "exports.catalog",
    "jobs": "base.jobs",
    "limits": "base.limits",
    "provenance": "model.provenance",
    "readers.assembly": "readers.license_fields model.ids model.load_areas prepare.merging",
    "readers.document": "readers.study.document",
    "readers.licences": "readers.licenses",
    "readers.link": "readers.study.link",
    "readers.pack": "readers.study.pack model.provenance",
    "readers.pattern": "readers.antennas.pattern",
    "readers.schema": "readers.study.schema",
    "readers.shapes": "readers.study.json_checks",
    "readers.table": "readers.tables.table",
    "readers.table_cells": "readers.tables.sheets readers.tables.workbooks",
    "readers.table_columns": "readers.tables.columns readers.tables.unused_columns",
    "readers.table_rows": "readers.tables.rows",
    "readers.uls": "readers.uls.reader licenses.combining",
    "readers.uls_records": "readers.uls.records",
    "readers.uls_rows": "readers.uls.rows",
    "readers.uls_stations": "readers.uls.stations readers.uls.license",
    "resources": "base.resources",
    "study": "model.study",
    "terrain.files": "readers.elevation.hgt readers.elevation.geotiff",
    "units": "base.units",
}
_AT_THE_TOP = ("Check", "Scene", "read_study", "finish")
_LOADED_WITH_THE_PACKAGE = ("geo", "readers", "rules", "terrain")
_NOW_A_PACKAGE = "readers.uls"  # the page loads it on demand, so nothing may stand in for it
_RESPELLED = {"Licence": "License", "Delivery": "FileSet"}


def old_attribute(module: str, name: str) -> Any:
    """A name that a module of 1.0.0 had, from wherever it is now."""
    old, inner = module.partition(".")[2], f"{module}.{name}"
    if inner.partition(".")[2] in MOVED or (not old and name in _LOADED_WITH_THE_PACKAGE):
        return import_module(inner)
    # The engine's own imports ask the package for names too, and must not set off others.
    known = not name.startswith("_") if old else name in _AT_THE_TOP
    for home in MOVED[old].split() if known else ():
        found, new_name = import_module(f"{__package__}.{home}"), _RESPELLED.get(name, name)
        if new_name in vars(found):
            import warnings

            moved = f"{module}.{name} has moved to {found.__name__}.{new_name}"
            warnings.warn(moved, DeprecationWarning, stacklevel=3)
            return vars(found)[new_name]
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


class OldPaths:
    """The import system asks this last, so it costs nothing unless an old path is used."""

    @classmethod
    def find_spec(cls, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        """A stand-in for an old module."""
        package, _, old = name.partition(".")
        if package != __package__ or old not in MOVED or old == _NOW_A_PACKAGE:
            return None
        loader: Any = cls
        return ModuleSpec(name, loader, is_package=not MOVED[old])

    @staticmethod
    def create_module(spec: ModuleSpec) -> None:
        """The usual kind of module will do."""

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        """Have it look each name up in the table."""
        import warnings

        name = module.__name__
        homes = MOVED[name.partition(".")[2]].split() or ["decide", "explain", "finder", "remedy"]
        moved = f"{name} has moved to {' and '.join(f'{__package__}.{home}' for home in homes)}"
        warnings.warn(moved, DeprecationWarning, stacklevel=2)
        vars(module)["__getattr__"] = lambda attribute: old_attribute(name, attribute)
