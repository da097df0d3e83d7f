"""The `midband` command's arguments."""

import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from ..base.errors import InputError
from ..exports.catalog import CHANNELS_CSV, COVERAGE_EXPORTS, EXPORTS, Export
from ..predictions.coverage import RADIUS_KM
from ..rules.pools import POOL_NAMES
from ..version import __version__
from . import commands, systems
from .console import warn

BAD_INPUT = 2


def _shared_options() -> tuple[ArgumentParser, ArgumentParser, ArgumentParser]:
    files, output, terrain = (ArgumentParser(add_help=False) for _ in range(3))
    files.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="a study, exhibit, table, KML or GeoJSON, ULS file or license pack",
    )
    files.add_argument(
        "--fcc", action="store_true", help="add the FCC licenses that `midband update` keeps"
    )
    files.add_argument(
        "--encoding", help="the code page of tables that are not Unicode (default: cp1252)"
    )
    files.add_argument(
        "--decimal",
        choices=("point", "comma"),
        help="the decimal mark of tables that leave it in doubt",
    )
    files.add_argument(
        "--ignore-column",
        action="append",
        default=[],
        metavar="NAME",
        help="a table's column that is not needed",
    )
    output.add_argument("--json", action="store_true", help="print JSON")
    output.add_argument(
        "--units",
        choices=("metric", "us"),
        default="metric",
        help="for sentences and tables; JSON figures stay metric",
    )
    terrain.add_argument(
        "--terrain",
        action="append",
        default=[],
        type=Path,
        metavar="PATH",
        help="an .hgt, .hgt.zip or GeoTIFF file, or a folder of those or of z/x/y.png tiles",
    )
    terrain.add_argument(
        "--download-terrain",
        action="store_true",
        help="fetch public tiles; the requests reveal the area studied",
    )
    terrain.add_argument(
        "--tile-url", metavar="URL", help="fetch tiles from this {z}/{x}/{y} address instead"
    )
    return files, output, terrain


def _study_options() -> tuple[ArgumentParser, ArgumentParser]:
    study, itm = ArgumentParser(add_help=False), ArgumentParser(add_help=False)
    study.add_argument(
        "--treat-as",
        action="append",
        default=[],
        metavar="UNLISTED=LISTED",
        help="place an unlisted emission, throughout the study",
    )
    study.add_argument(
        "--own",
        action="append",
        default=[],
        metavar="CALLSIGN",
        help="a license of the applicant's, which is then no neighbor",
    )
    study.add_argument(
        "--vacated",
        action="append",
        default=[],
        metavar="CALLSIGN",
        help="an area license that you know to have left its Mid-Band channels",
    )
    study.add_argument(
        "--applicant-pool", choices=POOL_NAMES, help="the pool in which the applicant is eligible"
    )
    study.add_argument(
        "--pattern",
        action="append",
        default=[],
        metavar="[ID=]FILE",
        help="an antenna pattern, by default for the proposed station",
    )
    study.add_argument(
        "--azimuth",
        action="append",
        default=[],
        metavar="DEG",
        help="turn each pattern clockwise (default: aim it as the station is)",
    )
    itm.add_argument(
        "--itm",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a Longley-Rice setting, such as climate=4",
    )
    return study, itm


def _add_outputs(command: ArgumentParser, exports: Mapping[str, Export[Any, Any]]) -> None:
    for name, export in exports.items():
        command.add_argument(f"--{name}", type=Path, metavar="FILE", help=f"write {export.what}")


def _of_packs(name: str) -> Callable[[Namespace], int]:
    """A command of `packs.py`, whose libraries take a moment to import."""
    return lambda args: getattr(import_module(".packs", __package__), name)(args)


def _parser() -> ArgumentParser:
    (files, output, terrain), (study, itm) = _shared_options(), _study_options()
    usual = [files, study, output, terrain]
    parser = ArgumentParser(
        prog="midband", description="Check 800 MHz Mid-Band channels under 47 CFR 90.621."
    )
    parser.add_argument("--version", action="version", version=f"midband {__version__}")
    add = parser.add_subparsers(required=True, metavar="COMMAND").add_parser

    check = add("check", parents=usual, help="give the verdict; exits 0 only on a pass")
    check.set_defaults(run=commands.check)
    check.add_argument("--working", action="store_true", help="print every pair's working")
    check.add_argument("--remedies", action="store_true", help="search for changes that would pass")
    check.add_argument(
        "--save", type=Path, metavar="FILE", help="write the merged study, with its radials"
    )
    _add_outputs(check, EXPORTS)
    check.add_argument("--figure", type=Path, metavar="FILE", help="write a figure for a web page")
    check.add_argument(
        "--site", metavar="URL", help="a Midband site, by which that figure goes live"
    )

    add("stations", parents=[files, study, output], help="show what was read").set_defaults(
        run=commands.stations
    )

    haat = add("haat", parents=[output, terrain], help="compute HAAT from terrain")
    haat.set_defaults(run=commands.haat)
    haat.add_argument("--lat", required=True)
    haat.add_argument("--lon", required=True, help="negative west")
    height = haat.add_mutually_exclusive_group(required=True)
    height.add_argument("--antenna-amsl-m", metavar="M", help="antenna center above sea level")
    height.add_argument("--antenna-agl-m", metavar="M", help="antenna center above ground")

    channels = add("channels", parents=usual, help="rank all 638 channels")
    channels.set_defaults(run=commands.channels)
    start = channels.add_mutually_exclusive_group()
    start.add_argument(
        "--find", metavar="LAT,LON,HEIGHT_M", help="propose a new site: P25 at 100 W"
    )
    start.add_argument("--call", metavar="CALLSIGN", help="propose the sites of a license")
    _add_outputs(channels, {"csv": CHANNELS_CSV})
    channels.add_argument("--pool", choices=POOL_NAMES, help="show only this pool")
    channels.add_argument(
        "--pick", type=int, metavar="N", help="choose N passing channels for a trunked system"
    )
    channels.add_argument(
        "--spacing-khz",
        type=float,
        default=250,
        metavar="KHZ",
        help="the least spacing for --pick (default: 250)",
    )

    systems.add_commands(add, usual, [files, output, terrain])

    coverage = add("coverage", parents=[*usual, itm], help="predict coverage by Longley-Rice")
    coverage.set_defaults(run=commands.coverage)
    coverage.add_argument("--station", metavar="ID", help="default: the proposed station")
    coverage.add_argument(
        "--radius-km", type=float, default=RADIUS_KM, metavar="KM", help="default: 60"
    )
    _add_outputs(coverage, COVERAGE_EXPORTS)

    pair = add(
        "interference", parents=[*usual, itm], help="study pairs that do not pass by Longley-Rice"
    )
    pair.set_defaults(run=commands.interference)
    pair.add_argument(
        "--neighbor",
        action="append",
        default=[],
        metavar="ID",
        help="a station or call sign (default: each license's worst site)",
    )
    pair.add_argument(
        "--height-m",
        action="append",
        default=[],
        metavar="ID=M",
        help="an antenna's height above ground, where it is not known",
    )
    _add_outputs(pair, {name: EXPORTS[name] for name in ("exhibit", "letters")})

    border = add("border", parents=[*usual, itm], help="study the flux at a border by Longley-Rice")
    border.set_defaults(run=commands.border)
    _add_outputs(border, {"exhibit": EXPORTS["exhibit"]})

    pattern = add("pattern", parents=[output], help="show how an antenna pattern file is read")
    pattern.set_defaults(run=commands.pattern)
    pattern.add_argument("file", type=Path, metavar="FILE")

    compare = ArgumentParser(add_help=False)
    compare.add_argument(
        "--compare",
        type=Path,
        metavar="INDEX",
        help="refuse to write a pack a tenth smaller than this one",
    )
    pack = add("pack", parents=[files, terrain, compare], help="turn ULS files into a license pack")
    pack.set_defaults(run=_of_packs("make_pack"))
    pack.add_argument(
        "-o",
        "--out",
        type=Path,
        default=Path("licences"),
        metavar="FOLDER",
        help="default: the folder from which a built site reads its pack",
    )

    update = add("update", parents=[terrain, compare], help="fetch the FCC's licenses into a pack")
    update.set_defaults(run=_of_packs("update"))
    update.add_argument(
        "--url",
        metavar="BASE",
        help="the folder that holds complete/ and daily/ (default: MIDBAND_FCC_URL, or the FCC's)",
    )
    update.add_argument(
        "-o", "--out", type=Path, metavar="FOLDER", help="default: the one that --fcc reads"
    )
    update.add_argument(
        "--accept-smaller",
        action="store_true",
        help="go on even if an archive or the pack has shrunk by more than a tenth",
    )
    update.add_argument(
        "--accept-unplaced",
        action="store_true",
        help="write the pack even if more than 1%% of its sites have no position",
    )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    args = _parser().parse_args(argv)
    try:
        status: int = args.run(args)
        sys.stdout.flush()
        return status
    except InputError as error:
        warn(f"midband: {error}")
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        warn(f"midband: {error.filename}: {error.strerror}")
    return BAD_INPUT
