"""Short ways to ask the library for one part of an answer."""

import midband
from tests.support.studies import incumbent, study, with_proposals


def pair(*stations):
    (only,) = midband.check(study(*stations))["pairs"]
    return only


def checked_at(erp_w, mhz, whole, terrain=None):
    """The verdict of a study with every proposed site on one frequency, at one power."""
    changed = with_proposals(whole, erp_w=erp_w, frequencies_mhz=[mhz])
    return midband.check(changed, terrain)["verdict"]


def verdict_for(*stations, terrain=None, **header):
    """A distant neighbor is added, since a study with none needs review."""
    return midband.check(study(*stations, incumbent(200, id="Far"), **header), terrain)["verdict"]


def study_verdict(*stations):
    return midband.check(study(*stations))["verdict"]


def notice(whole, kind):
    return next(one for one in midband.check(whole)["notices"] if one["kind"] == kind)


def planned_mhz(plan):
    return [mhz for site in plan["sites"] for mhz in site["frequencies_mhz"]]
