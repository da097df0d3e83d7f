"""A new value for any field of a station. The fields are those of the study's own type."""

import dataclasses
import types
import typing

from midband.model.study import Station

from .world import BAND_MHZ, NAMES, NARROW, WIDE, some_emissions

HINTS = typing.get_type_hints(Station)
# The engine writes these, or the machine has a step of its own for them.
_NOT_TYPED = {"terrain", "source", "extra", "letters", "letters_for"}
FIELDS = [field.name for field in dataclasses.fields(Station) if field.name not in _NOT_TYPED]


def _of_type(hint, rng):
    """Anything of a type, so that a field is tried from the day that it is added."""
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if origin in (types.UnionType, typing.Union, typing.Literal):
        part = rng.choice(parts)
        return part if origin is typing.Literal else _of_type(part, rng)
    if typing.is_typeddict(hint):
        return {name: _of_type(part, rng) for name, part in typing.get_type_hints(hint).items()}
    if parts:
        is_mapping = len(parts) == 2 and parts[1] is not Ellipsis and origin is not tuple
        return {"854.0125": _of_type(parts[1], rng)} if is_mapping else [_of_type(parts[0], rng)]
    plain = {float: [0, 5, 60, 400, 900], bool: [True, False], str: ["Made up"], type(None): [None]}
    return rng.choice(plain[hint])


def new_value(name, station, study, rng):
    """A likely one where the type alone would seldom give any that is allowed."""
    mhz = rng.choice(station["frequencies_mhz"] or BAND_MHZ)
    other = rng.choice(study["stations"])
    beam = {"azimuth_deg": rng.choice([0, 90, 180, 270]), "beamwidth_deg": 60}
    likely = {
        "id": lambda: f"{station['id']} renamed",
        "lat": lambda: round(station["lat"] + rng.choice([-0.2, 0.05, 0.2, 3]), 6),
        "lon": lambda: round(station["lon"] + rng.choice([-0.2, 0.05, 0.2]), 6),
        "frequencies_mhz": lambda: sorted({mhz, rng.choice(BAND_MHZ)})[: rng.randint(1, 2)],
        "emissions": lambda: some_emissions(rng, mhz),
        "emissions_by_mhz": lambda: {f"{mhz:.4f}": some_emissions(rng, mhz)},
        "erp_w": lambda: rng.choice([4, 50, 60, 300, 1000]),
        "erp_w_by_mhz": lambda: {f"{mhz:.4f}": 1000},
        "radial_haat_m": lambda: [rng.choice([20, 90, 400]) for _ in range(4)],
        "antenna": lambda: rng.choice([None, beam | {"front_to_back_db": 25}]),
        "pool": lambda: rng.choice([None, "public_safety", "bilt"]),
        "region": lambda: rng.choice(["standard", "southeast"]),
        "call_sign": lambda: other.get("call_sign"),
        "licensee": lambda: rng.choice(NAMES),
        "frn": lambda: rng.choice([None, "0000000099"]),
        "off_plan_mhz": lambda: [rng.choice([[854.1, 854.0], [809.0, 809.1]])],
        "treat_as": lambda: {rng.choice(NARROW + WIDE): "8K10F1E"},
        "modifies": lambda: other["id"],
    }
    return likely[name]() if name in likely else _of_type(HINTS[name], rng)
