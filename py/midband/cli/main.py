"""The `midband` command's arguments."""

import io
import os
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

from ..errors import InputError
from ..exports.catalog import EXPORTS
from ..rules.pools import POOL_NAMES
from ..version import __version__
from . import commands
from .console import warn

BAD_INPUT = 2


def _shared_options() -> tuple[ArgumentParser, ArgumentParser, ArgumentParser]:
    files, output, terrain = (ArgumentParser(add_help=False) for _ in range(3))
    files.add_argument(
        "files",
        nargs="+",
        type=Path,
        metavar="FILE",
        help="a study, exhibit, table, ULS file or license pack",
    )
    files.add_argument(
        "--encoding", help="the code page of tables that are not Unicode (default: cp1252)"
    )
    files.add_argument(
        "--decimal",
        choices=("point", "comma"),
        help="the decimal mark of tables that leave it in doubt",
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


def _parser() -> ArgumentParser:
    files, output, terrain = _shared_options()
    parser = ArgumentParser(
        prog="midband", description="Check 800 MHz Mid-Band channels under 47 CFR 90.621."
    )
    parser.add_argument("--version", action="version", version=f"midband {__version__}")
    add = parser.add_subparsers(required=True, metavar="COMMAND").add_parser

    check = add(
        "check", parents=[files, output, terrain], help="give the verdict; exits 0 only on a pass"
    )
    check.set_defaults(run=commands.check)
    check.add_argument("--working", action="store_true", help="print every pair's working")
    check.add_argument("--remedies", action="store_true", help="search for changes that would pass")
    check.add_argument(
        "--save", type=Path, metavar="FILE", help="write the merged study, with its radials"
    )
    for name, export in EXPORTS.items():
        check.add_argument(f"--{name}", type=Path, metavar="FILE", help=f"write {export.what}")

    add("stations", parents=[files, output], help="show what was read").set_defaults(
        run=commands.stations
    )

    haat = add("haat", parents=[output, terrain], help="compute HAAT from terrain")
    haat.set_defaults(run=commands.haat)
    haat.add_argument("--lat", required=True)
    haat.add_argument("--lon", required=True, help="negative west")
    height = haat.add_mutually_exclusive_group(required=True)
    height.add_argument("--antenna-amsl-m", metavar="M", help="antenna center above sea level")
    height.add_argument("--antenna-agl-m", metavar="M", help="antenna center above ground")

    channels = add("channels", parents=[files, output, terrain], help="rank all 638 channels")
    channels.set_defaults(run=commands.channels)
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

    pack = add("pack", parents=[files], help="turn ULS archives into a license pack")
    pack.set_defaults(run=commands.make_pack)
    pack.add_argument(
        "-o",
        "--out",
        type=Path,
        default=Path("licences"),
        metavar="FOLDER",
        help="default: licenses",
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
