"""What each subcommand does. Each returns its exit status."""

import json
from argparse import Namespace
from collections import Counter

from ..base.errors import InputError, at
from ..decide.proposal import MOST_NEW_CHANNELS
from ..decide.verdicts import PASS, VERDICTS
from ..explain.check import Check, check_study
from ..exports.catalog import CHANNELS_CSV, COVERAGE_EXPORTS, EXPORTS
from ..exports.figure import Live, write_figure
from ..finder.channels import channels_for
from ..finder.trunked_set import pick_channels
from ..geo.territory import require_territory
from ..model.provenance import is_made_up
from ..model.study import PROPOSED, Station, plain_json
from ..predictions import studies
from ..prepare.survey import haat_of
from ..readers import values
from ..readers.study.schema import STATION_CHECKS
from ..remedy.offers import find_remedies
from ..terrain.grid import TerrainError
from . import report
from .console import print_json, warn_about, warn_of, with_progress
from .inputs import assignments, pattern_in, study_of, terrain_of, units_of

_NO_FCC_DATA = (
    "No FCC data was searched, so these channels may well be taken. Run `midband update`, "
    "and add --fcc."
)


def _write_exports(checked: Check, args: Namespace) -> None:
    for name, export in EXPORTS.items():
        if path := getattr(args, name.replace("-", "_"), None):
            path.write_bytes(export.write(checked).encode())


def check(args: Namespace) -> int:
    """`midband check`."""
    terrain, units = terrain_of(args), units_of(args)
    checked = with_progress(check_study(study_of(args), terrain, units))
    result = checked.result()
    if args.remedies:
        result["remedies"] = with_progress(find_remedies(checked.scene, terrain, units))
    _write_exports(checked, args)
    if args.figure:
        args.figure.write_bytes(write_figure(checked, args.site and Live(args.site)).encode())
    if args.save:
        args.save.write_text(json.dumps(checked.scene.study.to_json()), encoding="utf-8")
    warn_about(result)
    if args.json:
        print_json(result)
    else:
        report.print_result(result, units, args.working)
    return 0 if checked.verdict == PASS else 1


def stations(args: Namespace) -> int:
    """`midband stations`."""
    study = study_of(args)
    if args.json:
        print_json(study.to_json())
    else:
        report.print_stations(study, units_of(args))
    return 0


def pattern(args: Namespace) -> int:
    """`midband pattern`."""
    read = pattern_in(args.file)
    figures = {
        "format": read.format,
        "bearing_deg": read.bearing_deg,
        "front_to_back_db": read.front_to_back_db,
    }
    losses_db = [round(loss, 2) for loss in read.antenna.losses_db(360)]
    if args.json:
        print_json(figures | {"antenna": plain_json(read.antenna), "losses_db": losses_db})
    else:
        print(
            read.summary(),
            *(f"{a:>3}°  {losses_db[a]:g} dB down" for a in range(0, 360, 30)),
            sep="\n",
        )
    return 0


def haat(args: Namespace) -> int:
    """`midband haat`."""
    with at("--lat"):
        lat = values.coordinate(args.lat, "lat")
    with at("--lon"):
        lon = values.coordinate(args.lon, "lon")
    require_territory(lat, lon)
    name = "antenna_agl_m" if args.antenna_amsl_m is None else "antenna_amsl_m"
    with at("--" + name.replace("_", "-")):
        station = Station(
            "", PROPOSED, lat, lon, **{name: STATION_CHECKS[name](getattr(args, name))}
        )
    terrain = terrain_of(args)
    if terrain is None:
        raise InputError("give --terrain PATH, or --download-terrain")
    try:
        found = haat_of(station, terrain)
    except TerrainError as error:
        raise InputError(str(error), "the terrain") from None
    warn_of(found["notes"])
    if args.json:
        print_json(found)
    else:
        report.print_haat(found, units_of(args))
    return 0


def channels(args: Namespace) -> int:
    """`midband channels`."""
    units, study = units_of(args), study_of(args)
    found = with_progress(channels_for(study, terrain_of(args), units))
    warn_about(found)
    if args.pool:
        found["channels"] = [row for row in found["channels"] if row["pool"] == args.pool]
    if args.pick is not None:
        found["picked"] = picked = pick_channels(found["channels"], args.pick, args.spacing_khz)
        if len(picked) < args.pick:
            warn_of([f"only {len(picked)} of {args.pick} channels pass at that spacing"])
        if len(picked) > MOST_NEW_CHANNELS:
            warn_of([f"no more than {MOST_NEW_CHANNELS} are assigned at a time (§ 90.627(a))"])
    if args.csv:
        args.csv.write_bytes(CHANNELS_CSV.write(found).encode())
    if args.json:
        print_json(found)
        return 0
    if found["scope"] == "entered" and not is_made_up(study.sources):
        print(_NO_FCC_DATA)
    counts = Counter(row["verdict"] for row in found["channels"])
    print(f"{', '.join(f'{counts[v]} {v}' for v in reversed(VERDICTS))}, {found['scope_text']}.\n")
    report.print_finder_notes(found)
    report.print_channels(found.get("picked", found["channels"]), units)
    return 0


def coverage(args: Namespace) -> int:
    """`midband coverage`."""
    job = studies.predicted(
        study_of(args), terrain_of(args), args.station, args.radius_km, units_of(args)
    )
    found = with_progress(job)
    for name, export in COVERAGE_EXPORTS.items():
        if path := getattr(args, name):
            path.write_bytes(export.write(found))
    warn_of(found["warnings"])
    if args.json:
        print_json(found)
    else:
        report.print_prediction([found["sentence"]], found)
    return 0


def interference(args: Namespace) -> int:
    """`midband interference`."""
    study, terrain = study_of(args), terrain_of(args)
    for name, height in assignments(args.height_m, "--height-m").items():
        study = studies.with_height(study, name, height)
    checked = with_progress(check_study(study, terrain, units_of(args)))
    try:
        found = with_progress(studies.studied(checked, terrain, args.neighbor))
    except InputError as error:
        if error.place != ("antenna_agl_m",):
            raise
        raise InputError(f"{error.cause} with --height-m ID=METERS, above ground") from None
    _write_exports(checked, args)
    warn_of(warning for one in found for warning in one["warnings"])
    if args.json:
        print_json({"verdict": checked.verdict, "studies": found})
        return 0
    print(
        f"{checked.summary()['headline']}." + " No pair needs a terrain study." * (not found),
        end="\n\n",
    )
    for one in found:
        report.print_prediction(one["sentences"], one)
    return 0


def border(args: Namespace) -> int:
    """`midband border`."""
    checked = with_progress(
        studies.border_studied(study_of(args), terrain_of(args), units_of(args))
    )
    _write_exports(checked, args)
    warn_of(warning for one in checked.border_studies for warning in one["warnings"])
    if args.json:
        print_json({"verdict": checked.verdict, "studies": checked.border_studies})
        return 0
    for one in checked.border_studies:
        report.print_prediction(one["sentences"], one)
    return 0
