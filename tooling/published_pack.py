"""Downloads a site's license pack: `python -m tooling.published_pack SITE_URL FOLDER`.

A site with no pack is no error, since the first one has to be made from nothing. Any other failure
is, so that the check against a shrunken pack is never skipped by accident.
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

from midband.readers.study import pack

_TIMEOUT_S, _AT_ONCE = 60, 8


def download(site_url: str, folder: Path) -> None:
    """Write the index, and as many of its files as can be had. They only save time."""

    def save(name: str) -> None:
        with urlopen(f"{site_url.rstrip('/')}/licences/{name}", timeout=_TIMEOUT_S) as response:
            (folder / name).write_bytes(response.read())

    def try_to_save(name: str) -> None:
        with suppress(OSError):
            save(name)

    folder.mkdir(parents=True, exist_ok=True)
    try:
        save(pack.INDEX)
    except HTTPError as error:
        if error.code != 404:
            raise
        print("The site has no license pack yet.")
        return
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        list(
            pool.map(
                try_to_save, pack.all_files(pack.read_index((folder / pack.INDEX).read_bytes()))
            )
        )


if __name__ == "__main__":
    download(sys.argv[1], Path(sys.argv[2]))
