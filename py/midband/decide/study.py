"""The verdict on a study: the worst of its rulings and its pairs. Start reading here.

`proposal.py` makes the rulings on each proposed site itself, and `pair.py` decides each pair.
"""

from functools import cached_property
from itertools import islice

from ..model.result import Verdict
from .data_gaps import study_gaps
from .pair import Pair
from .proposal import Rulings, Together, TooMany
from .ranking import worst_first
from .scene import Scene
from .verdicts import RANK, worst


class Decision:
    """Every ruling and pair of a scene, and the verdict that they give.

    With `ranked`, only that many pairs are put in exact order; the rest follow by verdict, and
    their margins are not worked out.
    """

    def __init__(self, scene: Scene, ranked: int | None = None) -> None:
        self.scene, self._ranked = scene, ranked
        self.gaps = study_gaps(scene)
        self.rulings = {site: Rulings(scene, site).as_proposed() for site in scene.proposed}
        self._pairs = [pair for site in scene.proposed for pair in scene.pairs(site)]
        self.verdict = self._worst()

    def _worst(self, *ignored: type) -> Verdict:
        on_sites = (ruling for some in self.rulings.values() for ruling in some)
        rulings = (one for one in (*self.gaps, *on_sites) if not isinstance(one, ignored))
        return worst([one.verdict for one in rulings] + [pair.verdict for pair in self._pairs])

    @cached_property
    def pairs(self) -> list[Pair]:
        """Worst first."""
        first = dict.fromkeys(islice(worst_first(self._pairs), self._ranked))
        rest = (pair for pair in self._pairs if pair not in first)
        return [*first, *sorted(rest, key=lambda pair: RANK[pair.verdict])]

    def verdict_at(self, site_id: str) -> Verdict:
        """The verdict on one proposed site, apart from what its applicant's sites share."""
        rulings = self.rulings[self.scene.sites[site_id]]
        own = [ruling.verdict for ruling in rulings if not isinstance(ruling, Together)]
        return worst(own + [pair.verdict for pair in self._pairs if pair.proposed.id == site_id])

    def verdict_but_for_the_count(self) -> Verdict:
        """The verdict, apart from the limit on new channels."""
        return self._worst(TooMany)
