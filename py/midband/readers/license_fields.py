"""A station's frequencies, powers and beam, gathered from the rows that state them."""

from collections.abc import Iterable, Mapping

from ..model.study import Json
from ..rules.emissions import UNKNOWN


def frequency_fields(emissions_by_mhz: Mapping[float, Iterable[str]]) -> Json:
    """A station's frequencies and emissions, listed by frequency only where they differ."""
    each = {mhz: list(dict.fromkeys(found)) for mhz, found in sorted(emissions_by_mhz.items())}
    fields: Json = {
        "frequencies_mhz": list(each),
        "emissions": list(dict.fromkeys(e for found in each.values() for e in found)),
    }
    if fields["emissions"] == [UNKNOWN]:
        return fields | {"emissions": []}
    if any(len(found) != len(fields["emissions"]) for found in each.values()):
        fields["emissions_by_mhz"] = {f"{mhz:.4f}": found for mhz, found in each.items()}
    return fields


def powers_by_mhz(
    stated_w: Mapping[float, Iterable[float | None]], most_w: float | None
) -> dict[str, float]:
    """Each frequency's own ERP, if they differ: the least of its rows, and 0 where one has none."""
    each = {f"{mhz:.4f}": min(max(0, w or 0) for w in some) for mhz, some in stated_w.items()}
    differ = most_w is not None and set(each.values()) - {most_w}
    return dict(sorted(each.items())) if differ else {}


def filed_beam(azimuth_deg: float | None, width_deg: float | None) -> Json:
    """An omnidirectional antenna has its azimuth blank, 0 or 360, and no beamwidth under 360."""
    beam = {"beamwidth_deg": width_deg} if width_deg is not None and 0 < width_deg < 360 else {}
    if azimuth_deg is not None and 0 <= azimuth_deg <= 360 and (beam or azimuth_deg % 360):
        return {"azimuth_deg": azimuth_deg} | beam
    return beam
