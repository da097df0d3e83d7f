"""What each subcommand does. Each returns its exit status."""

import json
import re
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

from ..decide.scene import Scene
from ..decide.survey import with_terrain
from ..decide.verdicts import PASS
from ..errors import InputError, at
from ..explain.check import Check
from ..exports import describe
from ..exports.catalog import EXPORTS
from ..geo.radials import STANDARD_AZIMUTHS_DEG, standard_mean
from ..geo.territory import require_territory
from ..readers import values
from ..readers.study import pack
from ..readers.study.schema import STATION_CHECKS
from ..rules.channels import mid_band_channels
from ..search.finder import find_channels, on_any_channel, pick_channels
from ..search.remedies import find_remedies
from ..study import Json, Study
from ..terrain.grid import TerrainError
from ..terrain.ground import Terrain
from ..terrain.tiles import PUBLIC_URLS
from ..units import Units, counted
from .console import print_table, warn, with_progress
from .inputs import read_inputs


def _study(args: Namespace) -> Study:
    return read_inputs(
        args.files, args.encoding, {"point": ".", "comma": ","}.get(args.decimal, "")
    )


def _terrain(args: Namespace) -> Terrain | None:
    urls = [args.tile_url] if args.tile_url else PUBLIC_URLS if args.download_terrain else ()
    if not (urls or args.terrain):
        return None
    from .terrain import open_terrain

    return open_terrain(args.terrain, urls)


def _print_json(document: Json) -> None:
    print(json.dumps(document, indent=1))


def _print_result(result: Json, units: Units, show_working: bool) -> None:
    def direction(figures: Json | None) -> str:
        return (
            f"{describe.margin(figures['margin_km'], units)} at {figures['level_dbu']} dBu"
            if figures
            else "-"
        )

    print(f"{result['verdict'].upper()}: {result['sentence']}\n")
    if result["pairs"]:
        print_table(
            (
                "Verdict",
                "Proposed",
                "MHz",
                "Incumbent",
                "MHz",
                "Distance",
                "Forward",
                "Reciprocal",
                "Why",
            ),
            (
                (
                    p["verdict"],
                    p["proposed"],
                    f"{p['proposed_mhz']:.4f}",
                    p["incumbent"],
                    f"{p['incumbent_mhz']:.4f}",
                    units.distance(p["distance_km"]),
                    direction(p["forward"]),
                    direction(p["reciprocal"]),
                    p["reason"],
                )
                for p in result["pairs"]
            ),
        )
        print()
    for entry in result["findings"] + [
        p for p in result["pairs"] if show_working or p["verdict"] != PASS
    ]:
        print(
            f"{entry['verdict']}: {entry['sentence']}"
            + (f" (§ {entry['paragraph']})" if entry["paragraph"] else "")
        )
        for need in entry.get("to_settle", ()):
            print(f"  To settle it: {need}")
        for part in entry.get("working", ()) if show_working else ():
            print(
                f"  {part['title']}",
                *(f"    {label}: {text}" for label, text in part["steps"]),
                sep="\n",
            )
    for remedy in result.get("remedies", ()):
        outcome = f" The study is then: {remedy['verdict']}." if remedy["verdict"] else ""
        print(f"remedy for {remedy['station']}: {remedy['sentence']}{outcome}")
    print(f"\n{counted(result['incumbents'], 'incumbent')} in the study. {result['disclaimer']}")


def check(args: Namespace) -> int:
    """`midband check`."""
    terrain, units = _terrain(args), Units(args.units == "us")
    checked = Check(with_progress(with_terrain(Scene(_study(args)), terrain)), units)
    result = checked.result()
    if args.remedies:
        result["remedies"] = with_progress(find_remedies(checked.scene, terrain, units))
    for name, export in EXPORTS.items():
        if path := getattr(args, name.replace("-", "_")):
            path.write_bytes(export.write(checked).encode())
    if args.save:
        args.save.write_text(json.dumps(checked.scene.study.to_json()), encoding="utf-8")
    for warning in result["warnings"]:
        warn(f"warning: {warning}")
    if args.json:
        _print_json(result)
    else:
        _print_result(result, units, args.working)
    return 0 if checked.verdict == PASS else 1


def stations(args: Namespace) -> int:
    """`midband stations`."""
    study, units = _study(args), Units(args.units == "us")
    if args.json:
        _print_json(study.to_json())
        return 0
    print_table(
        ("Id", "Role", "Latitude", "Longitude", "ERP", "HAAT", "Licensee", "Emissions", "Base MHz"),
        (
            (
                s.id,
                s.role,
                f"{s.lat:.5f}",
                f"{s.lon:.5f}",
                describe.erp(s),
                describe.height(s.haat_m, units),
                s.licensee,
                describe.emissions(s),
                describe.frequencies(s),
            )
            for s in study.stations
        ),
    )
    print(f"\n{counted(len(study.stations), 'station')}.")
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
        height_m = STATION_CHECKS[name](getattr(args, name))
    terrain = _terrain(args)
    if terrain is None:
        raise InputError("give --terrain PATH, or --download-terrain")
    try:
        ground = terrain.ground(lat, lon)
        amsl_m = height_m if name == "antenna_amsl_m" else ground.site_m() + height_m
    except TerrainError as error:
        raise InputError(str(error), "the terrain") from None
    radials_m = [round(amsl_m - mean_m, 2) for mean_m in ground.radial_means_m]
    haat_m, units = round(standard_mean(radials_m), 2), Units(args.units == "us")
    for note in ground.notes:
        warn(f"warning: {note}")
    if args.json:
        _print_json(
            {
                "haat_m": haat_m,
                "ground_m": ground.elevation_m,
                "antenna_amsl_m": amsl_m,
                "source": ground.source,
                "notes": ground.notes,
                "radial_haat_m": radials_m,
            }
        )
    else:
        print(
            f"HAAT {units.height(haat_m)}; ground {describe.height(ground.elevation_m, units)}; "
            f"from {ground.source}.\n"
        )
        print_table(
            ("Azimuth", "HAAT"),
            (
                (f"{azimuth}°", units.height(radials_m[azimuth]))
                for azimuth in STANDARD_AZIMUTHS_DEG
            ),
        )
    return 0


def _print_channels(rows: Iterable[Json], units: Units) -> None:
    print_table(
        ("Channel", "MHz", "Verdict", "Margin", "Pool", "Limited by"),
        (
            (
                r["channel"],
                f"{r['mhz']:.4f}",
                r["verdict"],
                describe.margin(r["margin_km"], units),
                r["pool"],
                r["reason"],
            )
            for r in rows
        ),
    )


def channels(args: Namespace) -> int:
    """`midband channels`."""
    units = Units(args.units == "us")
    scene = with_progress(
        with_terrain(on_any_channel(Scene(_study(args))), _terrain(args), mid_band_channels())
    )
    found = with_progress(find_channels(scene, units))
    fallen = [site for site in scene.sites.values() if "error" in site.station.terrain]
    if fallen:
        warn(
            f"warning: terrain could not be used for {counted(len(fallen), 'station')}; for "
            f"{fallen[0].id}, {fallen[0].station.terrain['error']}"
        )
    if args.pool:
        found["channels"] = [row for row in found["channels"] if row["pool"] == args.pool]
    if args.pick is not None:
        found["picked"] = pick_channels(found["channels"], args.pick, args.spacing_khz)
        if len(found["picked"]) < args.pick:
            warn(
                f"warning: only {len(found['picked'])} of {args.pick} channels pass at that spacing"
            )
    if args.json:
        _print_json(found)
    else:
        _print_channels(found["channels" if args.pick is None else "picked"], units)
    return 0


def make_pack(args: Namespace) -> int:
    """`midband pack`."""
    out: Path = args.out
    files = pack.write_pack(_study(args))
    if len(files) == 1:
        raise InputError("there are no Mid-Band incumbents in these files, so no pack was written")
    out.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():  # the index comes last, so it never names a missing cell
        (out / name).write_bytes(content)
    for old in out.iterdir():
        if old.name not in files and re.fullmatch(pack.CELL_FILE, old.name):
            old.unlink()
    print(
        f"Wrote {counted(len(files) - 1, 'cell')}, {sum(map(len, files.values())):,} bytes, to "
        f"{out}"
    )
    return 0
