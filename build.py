#!/usr/bin/env python3
"""Midband's one entry point. It installs what it needs under this folder, then does the job."""

import argparse
import io
import subprocess
import sys
from pathlib import Path


def _parser() -> argparse.ArgumentParser:
    site = argparse.ArgumentParser(add_help=False)
    data = site.add_mutually_exclusive_group()
    data.add_argument(
        "--licenses", "--licences", type=Path, metavar="PACK", help="publish this license pack"
    )
    data.add_argument(
        "--fcc", action="store_true", help="fetch the FCC's licenses (over 1 GB at first)"
    )
    data.add_argument("--no-fcc", action="store_true", help="leave out licenses fetched before")
    site.add_argument(
        "--fcc-url", "--url", metavar="BASE", help="with --fcc, a host that stands for the FCC's"
    )
    site.add_argument(
        "--accept-unplaced",
        action="store_true",
        help="go on even if more than 1%% of the licensed sites have no position",
    )
    site.add_argument(
        "--terrain-url", metavar="URL", help="take tiles from this {z}/{x}/{y} address"
    )
    site.add_argument("--out", type=Path, metavar="FOLDER", help="where to build (default: dist)")
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    serve = commands.add_parser("serve", parents=[site], help="build the site and serve it")
    serve.add_argument("--port", type=int, default=8000, help="default: 8000, or else a free one")
    commands.add_parser("build", parents=[site], help="write the static site")
    test = commands.add_parser("test", help="lint, check types and run tests; more goes to pytest")
    part = test.add_mutually_exclusive_group()
    part.add_argument("--quick", action="store_true", help="only the engine's tests, in a minute")
    part.add_argument("--state", action="store_true", help="only the page's state, with Vitest")
    journeys = commands.add_parser("journeys", help="take many more journeys than the tests do")
    journeys.add_argument("--count", type=int, default=300, help="default: 300")
    journeys.add_argument("--seed", type=int, help="to repeat a run")
    commands.add_parser("mutants", help="check the tests of decide/; more goes to mutmut")
    commands.add_parser("types", help="generate the page's types and the schemas")
    commands.add_parser("bench", help="measure speed and size; name parts to run only those")
    return parser


def main() -> int:
    """Run one command."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Midband needs Python 3.11 or later.")
    from tooling import browsers, checks, environment, fcc_data, server, site

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    parser = _parser()
    args, rest = parser.parse_known_args()
    if args.command in ("test", "journeys", "mutants", "types", "bench"):
        environment.prepare("dev")
        if args.command == "types":
            environment.run("python", "-m", "tooling.contracts")
        elif args.command == "journeys":
            browsers.prepare()
            checks.run_journeys(args.count, args.seed)
        elif args.command == "mutants":
            environment.install("mutants")
            environment.run("python", "-m", "tooling.mutants", *rest)
        elif args.command == "test" and args.quick:
            checks.run_quick(rest)
        elif args.command == "test" and args.state:
            checks.run_state(rest)
        elif args.command == "test":
            browsers.prepare()
            checks.run_all(rest)
        else:
            browsers.prepare()
            environment.run("python", "-m", "bench", *rest)
        return 0
    if rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if args.fcc_url and not args.fcc:
        parser.error("--fcc-url goes with --fcc")
    environment.prepare("build")
    out = args.out or environment.ROOT / "dist"
    licenses, serving = args.licenses, args.command == "serve"
    if args.fcc:
        licenses = fcc_data.updated(args.fcc_url, args.accept_unplaced, fall_back=serving)
    elif serving and not (licenses or args.no_fcc) and (licenses := fcc_data.existing()):
        print(f"Using the FCC data in {licenses}; --fcc brings it up to date.", flush=True)
    site.build(out, licenses, args.terrain_url, args.accept_unplaced or serving)
    if serving:
        server.serve(out, args.port)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except subprocess.CalledProcessError as error:
        sys.exit(f"build.py: this step failed: {' '.join(map(str, error.cmd))}")
    except KeyboardInterrupt:
        sys.exit(130)
