"""The terrain study of one pair, in support of a waiver or a letter: § 90.621(b)(4)."""

from ..base.errors import InputError
from ..base.jobs import Job, Progress
from ..base.units import METRIC, Units
from ..decide.pair import Pair
from ..explain.drawing import service_contour
from ..geo.sphere import along, toward
from ..model.predictions import Interference, Shade
from ..model.study_json import ItmJson
from ..rules.channels import MOBILE_OFFSET_MHZ
from ..rules.matrix import SERVICE_DBU
from ..rules.spacing import INTERFERENCE_DBU, TABLE_FLOOR_KM
from ..terrain.ground import OUTER_KM, Terrain
from .clearing import Studied, clear_erp_w, clearing_sentences, strongest_of
from .coverage import NO_TERRAIN
from .itm_sites import MOBILE_HEIGHT_M, Paths, itm_site, method_steps, settings_for, share
from .mobiles import mobiles_into_base

NO_VERDICT = "A terrain study supports a request. It never changes a verdict."
_RADIALS, _RINGS = 72, 20
_CLEAR, _ABOVE, _SHORT, _BOTH, _MISSING = -1, 0, 1, 2, 3


def level_of(pair: Pair) -> int | None:
    """The level that the proposal must stay under: 22 dBu, or that of the matrix."""
    if pair.co_channel:
        return INTERFERENCE_DBU
    return min((levels.forward_dbu for levels in pair.levels if levels.forward_dbu), default=None)


def can_be_studied(pair: Pair) -> bool:
    """Whether a pair does not pass, and has a level to study."""
    return pair.verdict != "pass" and level_of(pair) is not None


def _key(level_dbu: int, lead_db: int) -> list[Shade]:
    return [
        Shade(label=f"Above {level_dbu} dBu", color="#e69f00"),
        Shade(label=f"Neighbor leads by under {lead_db} dB", color="#56b4e9"),
        Shade(label="Both", color="#7b1450"),
        NO_TERRAIN,
    ]


def _share_pct(cells: list[list[int]], reaches_km: list[float], *kinds: int) -> float:
    area = sum(
        km * km * (2 * ring + 1)
        for row, km in zip(cells, reaches_km, strict=True)
        for ring, kind in enumerate(row)
        if kind in kinds
    )
    share_pct = 100 * area / (_RINGS**2 * sum(km * km for km in reaches_km))
    return max(round(share_pct, 2), 0.01) if area else 0.0


def _sentences(study: Interference, units: Units) -> list[str]:
    name = study["incumbent"]
    return [
        f"{study['proposed']} is above {study['level_dbu']} dBu in "
        f"{share(study['above_level_pct'])} of {name}'s service area.",
        f"{name}'s own field leads it by under {study['lead_db']} dB in "
        f"{share(study['short_of_lead_pct'])}.",
        *clearing_sentences(study, units),
        *([study["mobiles"]["sentence"]] if study["mobiles"] else []),
        NO_VERDICT,
    ]


def interference_study(
    pair: Pair, terrain: Terrain, chosen: ItmJson, units: Units = METRIC
) -> Job[Interference]:
    """Where in the neighbor's service contour the proposal exceeds the level."""
    level_dbu = level_of(pair)
    if level_dbu is None:
        raise InputError("the matrix sets no level for the proposal toward this neighbor")
    masts = []
    for site in (pair.proposed, pair.incumbent):
        yield Progress("Fetching the terrain", 0, terrain.missing_tiles(site.lat, site.lon))
        masts.append(itm_site(site, terrain))
    ours, theirs = (mast.site for mast in masts)
    contour, lead_db = service_contour(theirs).contour, SERVICE_DBU - level_dbu
    with_mobiles = pair.co_channel and pair.path.distance_km < TABLE_FLOOR_KM
    behind_km = service_contour(ours).contour.max_km if with_mobiles else 0
    azimuth_deg, km = toward(ours.lat, ours.lon, theirs.lat, theirs.lon)
    middle = along(ours.lat, ours.lon, azimuth_deg, km / 2)
    reach_km = km / 2 + max(contour.max_km, behind_km, OUTER_KM) + 1
    yield Progress("Fetching the terrain", 0, terrain.missing_tiles(*middle, reach_km))

    sampler, settings = terrain.sampler(*middle, reach_km), settings_for(ours, chosen)
    seldom, usually = settings | {"time_pct": 10}, settings | {"time_pct": 50}
    unwanted = Paths(masts[0], sampler, pair.channel.mhz, seldom)
    wanted = Paths(masts[1], sampler, pair.other.mhz, usually)
    reaches_km = [contour.reach_toward_km(360 * i / _RADIALS) for i in range(_RADIALS)]
    cells: list[list[int]] = []
    studied: list[Studied] = []
    for i, radial_km in enumerate(reaches_km):
        yield Progress(f"Studying {theirs.id}'s service area", i / _RADIALS)
        bearing_deg = 360 * i / _RADIALS
        cells.append([])
        for ring, own_loss_db in enumerate(wanted.along(bearing_deg, radial_km, _RINGS)):
            point = along(theirs.lat, theirs.lon, bearing_deg, radial_km * (ring + 1) / _RINGS)
            toward_deg, loss_db = unwanted.to_point(*point)
            if loss_db is None or own_loss_db is None:
                cells[-1].append(_MISSING)
                continue
            field_dbu = unwanted.lossless_dbu(toward_deg) - loss_db
            short = wanted.lossless_dbu(bearing_deg) - own_loss_db - field_dbu < lead_db
            cells[-1].append((_CLEAR, _ABOVE, _SHORT, _BOTH)[(field_dbu > level_dbu) + 2 * short])
            studied.append(Studied(field_dbu, radial_km**2 * (2 * ring + 1), point))

    mobiles, warnings = None, unwanted.warnings() + wanted.warnings()
    if with_mobiles:
        mhz = pair.channel.mhz - MOBILE_OFFSET_MHZ
        own, other = (Paths(masts[1], sampler, mhz, how_often) for how_often in (usually, seldom))
        mobiles = yield from mobiles_into_base(ours, own, other, mhz, units)
        warnings += [f"Mobiles: {warning}" for warning in other.warnings()]
    missing_pct = _share_pct(cells, reaches_km, _MISSING)
    all_w, most_w = (
        None if missing_pct else clear_erp_w(studied, ours.erp_w, level_dbu, spared)
        for spared in (0, 0.01)
    )
    strongest = strongest_of(studied, unwanted, sampler) if studied else None
    times = f"{ours.id} 10% of the time, {theirs.id} 50%"
    study: Interference = {
        "proposed": ours.id,
        "incumbent": theirs.id,
        "proposed_mhz": pair.channel.mhz,
        "incumbent_mhz": pair.other.mhz,
        "level_dbu": level_dbu,
        "lead_db": lead_db,
        "above_level_pct": _share_pct(cells, reaches_km, _ABOVE, _BOTH),
        "short_of_lead_pct": _share_pct(cells, reaches_km, _SHORT, _BOTH),
        "missing_pct": missing_pct,
        "clear_erp_w": all_w,
        "clear_99_erp_w": most_w,
        "strongest": strongest,
        "mobiles": mobiles,
        "map": {
            "lat": theirs.lat,
            "lon": theirs.lon,
            "reaches_km": reaches_km,
            "cells": cells,
            "key": _key(level_dbu, lead_db),
        },
        "sentences": [],
        "settings": seldom,
        "method": [
            *([mast.site.id, mast.words(units)] for mast in masts),
            [
                "Points",
                f"{_RADIALS * _RINGS:,} in {theirs.id}'s 40 dBu contour, "
                f"{units.height(MOBILE_HEIGHT_M)} above ground.",
            ],
            *method_steps(settings, times),
        ],
        "warnings": warnings,
    }
    study["sentences"] = _sentences(study, units)
    if strongest:
        label = f"Strongest: {strongest['field_dbu']:.0f} dBu"
        study["map"]["mark"] = {"point": strongest["point"], "label": label}
    return study
