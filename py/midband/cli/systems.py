"""`midband plan` and `midband watch`."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path

from ..base.errors import InputError, at, quoted
from ..base.units import spoken_date
from ..decide.verdicts import PASS
from ..exports.catalog import EXPORTS
from ..model.study import PROPOSED, Study
from ..model.system import PlanOutline, PlanRequest, Watch
from ..planning.planner import SECONDS, plan_for
from ..planning.request import SPACING_KHZ
from ..readers import values
from ..watching.watch import filings_near
from .console import print_json, print_table, warn, warn_about, warn_of, with_progress
from .inputs import assignments, study_of, terrain_of, units_of


def _by_site(given: Sequence[str], option: str) -> dict[str, list[float]]:
    found: dict[str, list[float]] = {}
    for one in given:
        for name, listed in assignments([one], option).items():
            with at(option):
                found.setdefault(name, []).extend(values.frequencies_mhz(listed))
    return found


def _request(args: Namespace, study: Study) -> PlanRequest:
    ids = [station.id for station in study.stations if station.role == PROPOSED]
    counts = dict.fromkeys(ids, args.channels)
    for name, count in assignments(args.at, "--at").items():
        if not count.isdecimal():
            raise InputError(f"{quoted(count)} is not a number of channels", "--at")
        counts[name] = int(count[:9])
    was_simulcast = any(station.simulcast for station in study.stations if station.id in counts)
    if was_simulcast and not (args.simulcast or args.group):
        warn("warning: the study's simulcast sites are planned apart. Give --simulcast or --group.")
    return {
        "channels": counts,
        "spacing_khz": args.spacing_khz,
        "simulcast": [ids]
        if args.simulcast
        else [[n.strip() for n in g.split(",")] for g in args.group],
        "pinned_mhz": _by_site(args.pin, "--pin"),
        "refused_mhz": _by_site(args.refuse, "--refuse"),
    }


def _print_plan(plan: PlanOutline) -> None:
    print(f"{plan['sentence']}\nThe check: {plan['headline']}.\n")
    rows = (
        (
            s["id"],
            f"{len(s['frequencies_mhz'])} of {s['wanted']}",
            " ".join(f"{mhz:.4f}" for mhz in s["frequencies_mhz"]),
        )
        for s in plan["sites"]
    )
    print_table(("Site", "Channels", "MHz"), list(rows))
    for shortage in plan["short"]:
        print(f"\n{shortage['sentence']}")
    if plan["completions"]:
        print("\nAny one of these would complete it:")
    elif plan["short"]:
        print(
            "\nNeither less power, a narrower emission nor a few letters was found to complete it."
        )
    for completion in plan["completions"]:
        print(f"  {completion['sentence']} The study is then: {completion['verdict']}.")
        for one in (one for one in completion["stations"] if one["role"] == PROPOSED):
            print(f"    {one['id']}: {' '.join(f'{mhz:.4f}' for mhz in one['frequencies_mhz'])}")


def run_plan(args: Namespace) -> int:
    """Exits 1 unless the plan is complete."""
    study = study_of(args)
    job = plan_for(study, _request(args, study), terrain_of(args), units_of(args), args.seconds)
    plan, check = with_progress(job)
    document = check.scene.study.to_json()
    if args.save:
        args.save.write_text(json.dumps(document), encoding="utf-8")
    if args.exhibit:
        args.exhibit.write_bytes(EXPORTS["exhibit"].write(check).encode())
    warn_about(plan)
    if plan["complete"] and check.verdict != PASS:
        warn_of([check.sentence()])
    if args.json:
        print_json({**plan, "study": document})
    else:
        _print_plan(plan)
    return 0 if plan["complete"] else 1


def _print_watch(found: Watch) -> None:
    print(f"{found['headline']}, {found['scope_text']}.")
    for filing in found["filings"]:
        dates = (
            f"{name} {spoken_date(day)}"
            for name, day in (("received", filing["received"]), ("granted", filing["granted"]))
            if day
        )
        about = ", ".join(filter(None, (filing["licensee"], *dates)))
        print(
            f"\n{filing['verdict'].upper()}: {filing['file_number']} ({filing['status']}) {about}"
        )
        print(f"  {filing['sentence']}\n  {filing['advice']}")


def run_watch(args: Namespace) -> int:
    """Exits 1 if any filing does not pass, and otherwise 2 if it could not look for them all."""
    call_sign, *others = dict.fromkeys(args.watched)
    if others:
        raise InputError("takes one call sign; run a watch for each", "--call")
    with at("--since"):
        since = values.iso_date(args.since) if args.since else ""
    today = date.today() if args.fcc else None  # files that are given may be old on purpose
    asked = study_of(args), call_sign, since, terrain_of(args), units_of(args)
    found = with_progress(filings_near(*asked, today=today))
    warn_about(found)
    if args.json:
        print_json(found)
    else:
        _print_watch(found)
    if any(filing["verdict"] != PASS for filing in found["filings"]):
        return 1
    return 0 if found["could_look"] else 2


def add_commands(
    add: Callable[..., ArgumentParser],
    for_a_study: list[ArgumentParser],
    for_data: list[ArgumentParser],
) -> None:
    """Add both commands, each with the options that it shares with others."""
    plan = add("plan", parents=for_a_study, help="assign channels to every site of a system")
    plan.set_defaults(run=run_plan)
    plan.add_argument(
        "--channels", type=int, required=True, metavar="N", help="new ones at each site"
    )
    plan.add_argument("--call", metavar="CALLSIGN", help="propose the sites of a license")
    spacing = "the combiner's least spacing (default: 250)"
    plan.add_argument("--spacing-khz", type=float, default=SPACING_KHZ, metavar="KHZ", help=spacing)
    plan.add_argument("--simulcast", action="store_true", help="every site takes the same channels")
    for option, metavar, what in (
        ("--group", "ID,ID", "only these sites are simulcast"),
        ("--at", "ID=N", "another number of channels at one site"),
        ("--pin", "ID=MHZ", "a channel that a site must have"),
        ("--refuse", "ID=MHZ", "a channel that a site must not have"),
    ):
        plan.add_argument(option, action="append", default=[], metavar=metavar, help=what)
    patience = "how long to improve a plan (default: 10); five times that to complete one"
    plan.add_argument("--seconds", type=float, default=SECONDS, metavar="S", help=patience)
    plan.add_argument("--save", type=Path, metavar="FILE", help="write the planned study")
    plan.add_argument("--exhibit", type=Path, metavar="FILE", help="write its exhibit")

    watching = add("watch", parents=for_data, help="judge the filings near a license")
    watching.set_defaults(run=run_watch)
    watching.add_argument(
        "--call", dest="watched", action="append", required=True, metavar="CALLSIGN"
    )
    since = "also list the licenses granted on or after this date, such as 2026-11-30"
    watching.add_argument("--since", metavar="DATE", help=since)
