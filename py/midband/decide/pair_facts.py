"""What the rule needs to know of one proposed frequency and one incumbent frequency."""

from collections.abc import Mapping
from functools import cached_property

from ..geo.geodesy import Path
from ..model.letters import letters_toward
from ..model.study import CO_CHANNEL
from ..model.study_json import Letter
from ..rules import emissions, matrix
from ..rules.channels import Channel
from ..rules.spacing import CHART_KM
from . import no_new_reach, paragraph_d
from .paragraph_b import normal_km
from .paragraph_b2 import high_heights, may_be_charted
from .paragraph_d import Levels
from .site import Site
from .worst_cases import extremes_of, versions_of


class PairFacts:
    """Two frequencies on the same channel or on adjacent ones.

    `treat_as` is the study's own placing of unlisted emissions. `original` is the station that
    the proposal changes, if it is a change. `as_new` denies it the exemption of no new reach.
    """

    def __init__(
        self,
        proposed: Site,
        channel: Channel,
        incumbent: Site,
        other: Channel,
        path: Path,
        own: bool,
        treat_as: Mapping[str, str] | None = None,
        original: Site | None = None,
        as_new: bool = False,
    ) -> None:
        self.proposed, self.channel = proposed, channel
        self.incumbent, self.other = incumbent, other
        self.path, self.own, self.original, self._treat_as = path, own, original, treat_as
        self.co_channel = channel.step == other.step
        self.peak = proposed.peak or incumbent.peak
        self.normal_km = normal_km(proposed, incumbent)
        self.has_heights = proposed.has_height and incumbent.has_height
        self.unchanged = not (own or as_new) and no_new_reach.is_unchanged(
            proposed, original, channel
        )
        self.far_enough = path.distance_km >= self.normal_km
        self.may_be_charted = path.distance_km < CHART_KM and may_be_charted(proposed, incumbent)
        self.exempt = own or self.unchanged or (self.far_enough and not self.may_be_charted)

    @property
    def charted_heights(self) -> int:
        """The incumbent's heights at which (b)(2) governs, if the proposal is a high site."""
        return high_heights(self.incumbent) if self.may_be_charted else 0

    @property
    def terrain_failed(self) -> bool:
        """Whether terrain was asked for, and did not come, for a station that the pair rests on."""
        original = self.original if self.may_use_b6 else None
        return any(
            site and site.terrain_failed for site in (self.proposed, self.incumbent, original)
        )

    @property
    def in_dispute(self) -> list[Site]:
        """Those of its stations whose own statements disagree."""
        ours, theirs = extremes_of(self.proposed, self.original), versions_of(self.incumbent)
        is_ours = self.proposed.has_height and len(ours) > 1
        return [self.proposed] * is_ours + [self.incumbent] * (len(theirs) > 1)

    def can_sign(self, letter: Letter) -> bool:
        """Whether the incumbent could give a letter. That of (b)(5) certifies a built system."""
        return letter != CO_CHANNEL or self.incumbent.may_be_built

    @property
    def letters(self) -> tuple[Letter, ...]:
        """The incumbent's letters of concurrence that cover this proposal on this channel."""
        given = letters_toward(self.incumbent.stated, self.proposed.stated, self.channel.mhz)
        return given and tuple(filter(self.can_sign, given))

    def treat_as(self, site: Site) -> Mapping[str, str]:
        """How one station's unlisted emissions are placed. Its own choices come first."""
        own = site.station.treat_as
        return {**self._treat_as, **own} if self._treat_as else own

    def axis(self, site: Site) -> str:
        """Whether a station's emission is the row or the column."""
        channel = self.channel if site is self.proposed else self.other
        return matrix.COLUMN if channel.interstitial else matrix.ROW

    def emissions(self, site: Site) -> tuple[str, ...]:
        """A station's emissions on its frequency in the pair."""
        return site.station.emissions_on(
            (self.channel if site is self.proposed else self.other).mhz
        )

    def entries(self, site: Site) -> tuple[matrix.Entry, ...]:
        """The rows or columns in play for one of the two stations."""
        return matrix.entries(self.emissions(site), self.axis(site), self.treat_as(site))

    @cached_property
    def levels(self) -> list[Levels]:
        """The levels that could govern; none for a co-channel or exempt pair."""
        if self.co_channel or self.exempt:
            return []
        ours, theirs = self.entries(self.proposed), self.entries(self.incumbent)
        return paragraph_d.possible_levels(ours, theirs, self.channel.interstitial)

    @property
    def too_wide(self) -> list[str]:
        """The incumbent's emissions that no column can stand for, unless the user chose one."""
        if not self.other.interstitial:
            return []
        placed = self.treat_as(self.incumbent)
        return [
            emission
            for emission in self.emissions(self.incumbent)
            if emissions.bandwidth_khz(emission) > emissions.INTERSTITIAL_KHZ
            and not matrix.lines_of(placed.get(emission, emissions.UNKNOWN), matrix.COLUMN)
        ]

    @property
    def may_use_b6(self) -> bool:
        """Whether this is a change to a licensed frequency, toward a short-spaced neighbor."""
        original = self.original
        licensed = original and self.channel.mhz in original.station.frequencies_mhz
        both_built = original and original.may_be_built and self.incumbent.may_be_built
        short_spaced = self.co_channel and self.incumbent.station.short_spaced
        return bool(licensed and both_built and short_spaced) and not (
            self.exempt or self.far_enough
        )
