"""The counties. They are a package of their own so that the page fetches them only when needed."""

import json
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from ...base.resources import data_bytes
from ..lines import Lines
from ..states import STEPS_PER_DEGREE, is_near, state_code

_KIND = r" (COUNTY|PARISH|CITY AND BOROUGH|BOROUGH|CENSUS AREA|MUNICIPALITY|MUNICIPIO)$"


def _plain(name: str) -> str:
    """A name without what varies in its spelling: "St. Mary's Parish" is "STMARYS"."""
    upper = re.sub(_KIND, "", unicodedata.normalize("NFKD", name).upper().strip())
    return re.sub(r"[^A-Z]", "", re.sub(r"\bSAINT(E?)\b", r"ST\1", upper))


@cache
def by_state() -> dict[str, list[Any]]:
    """Each state's counties: FIPS code, name and outline."""
    counties: dict[str, list[Any]] = json.loads(data_bytes("counties.json", __name__))
    return counties


@lru_cache(maxsize=1024)
def outlines_of(county: str, state: str) -> tuple[Lines, ...]:
    """The county of a name, with any independent city of that name; none if it is not known."""
    names = {_plain(county), _plain(county).removesuffix("CITY")}
    return tuple(
        Lines.from_steps(outline, STEPS_PER_DEGREE)
        for _, name, outline in by_state().get(state_code(state) or "", ())
        if _plain(name) in names
    )


@lru_cache(maxsize=4096)
def near_county(county: str, state: str, lat: float, lon: float, within_km: float) -> bool | None:
    """Whether a position is in a county or within a distance of it; None if that is not known."""
    outlines = outlines_of(county, state)
    return any(is_near(one, lat, lon, within_km) for one in outlines) if outlines else None
