import pytest

from tests.support.uls import application, archive, area_license, license

SUNDAY = "Sun Sep 27 09:00:00 EDT 2026"


@pytest.fixture
def archives(write):
    """All five weekly archives, with some rows added to any of them."""

    def run(folder="week", date=SUNDAY, **rows):
        others = {
            "l_LMpriv": license(901, 44.0),
            "l_LMcomm": license(902, 44.1, HD={7: "YX"}),
            "a_LMpriv": application(903, lat=44.2),
            "a_LMcomm": application(904, lat=44.3, HD={7: "YX"}),
            "l_market": area_license(905, "BEA010"),
        }
        return [
            write(f"{folder}/{name}.zip", archive([*rows.get(name, ()), *some], date))
            for name, some in others.items()
        ]

    return run
