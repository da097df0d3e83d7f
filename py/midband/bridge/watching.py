"""The watch on a license, for the page."""

from ..base.errors import at
from ..base.jobs import Job
from ..decide.scene import Missing
from ..licenses import directory
from ..model.load_areas import areas_around
from ..model.study import Study
from ..model.study_json import StudyJson
from ..model.system import Watch
from ..prepare.proposals import proposal_from
from ..prepare.work import joined, split, without_changes
from ..readers import values
from ..readers.study.schema import read_study
from ..watching.watch import filings_near, watched_sites
from .packs import AtHand, newest
from .session import Session, load_counties_for
from .starting import at_its_sites


def watch(
    session: Session,
    call_sign: str,
    since: str,
    at_hand: AtHand,
    unsought: bool = False,
    own: StudyJson | None = None,
) -> Job[Watch]:
    """The filings near a license, in the data at hand and in that of the user's `own` study.

    What the user has done to licenses there is set aside, wherever their originals can be had.
    """
    with at("the date"):
        day = values.iso_date(since) if since.strip() else ""
    work, data = split(read_study(own) if own else Study())
    work = without_changes(work)
    known = at_its_sites(session, at_hand, (work, data), call_sign).stations
    sign = directory.listing_of(directory.listings_of(known), call_sign, has_data=True).call_sign
    for _ in range(2):  # the first look may find sites that have only been applied for
        areas = areas_around([proposal_from(site.stated) for site in watched_sites(known, sign)])
        study = joined(work, newest(session, at_hand, [data], areas))
        if len(watched_sites(study.stations, sign)) == len(watched_sites(known, sign)):
            break
        known = study.stations
    load_counties_for(study.unplaced)
    terrain, missing = session.usable_terrain(), Missing(newer_data=unsought)
    return filings_near(study, call_sign, day, terrain, session.units, missing)
