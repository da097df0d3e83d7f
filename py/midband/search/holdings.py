"""What the applicant already has, as it bears on the choice of another channel."""

from collections.abc import Sequence

from ..decide.scene import Scene
from ..decide.site import Site
from ..rules.channels import Channel

COMBINER_SPACING_MHZ = 0.2499  # what one antenna's channels usually keep between them


class Holdings:
    """The licensed channels of the applicants at some proposed sites."""

    def __init__(self, scene: Scene, sites: Sequence[Site]) -> None:
        own = [(site, one) for site in sites for one in scene.licenses_of(site)]
        self._anywhere_mhz = {mhz for _, one in own for mhz in one.station.frequencies_mhz}
        at_a_site = (one for site, one in own if site.is_at(one))
        self._here_mhz = sorted({mhz for one in at_a_site for mhz in one.station.frequencies_mhz})

    def has(self, channel: Channel) -> bool:
        """Whether it is licensed on a channel anywhere in the study."""
        return channel.mhz in self._anywhere_mhz

    def too_near_mhz(self, channel: Channel) -> float | None:
        """The nearest other frequency that it has at one of the sites, if within 250 kHz."""
        gaps = ((abs(mhz - channel.mhz), mhz) for mhz in self._here_mhz if mhz != channel.mhz)
        return min((gap for gap in gaps if gap[0] < COMBINER_SPACING_MHZ), default=(0, None))[1]
