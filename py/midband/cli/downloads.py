"""Files from the FCC's host: what it has now, and downloads that resume."""

import json
from pathlib import Path
from time import sleep
from typing import NamedTuple

import requests
import urllib3

from ..errors import InputError
from ..jobs import Job, Progress
from ..version import __version__

_TIMEOUT_S, _BLOCK_BYTES = 60, 1 << 20
_PAUSES_S = (0.5, 2.0, 8.0)  # after each try that gets no further; then it gives up
_BROKEN = (requests.RequestException, urllib3.exceptions.HTTPError)


class MissingFileError(InputError):
    """The host does not have a file at present."""


class Remote(NamedTuple):
    """A file on the host. `version` changes when it does; it is empty if the host gives none."""

    path: str
    size_bytes: int
    version: str

    @property
    def name(self) -> str:
        """Its name, without its folder."""
        return self.path.rpartition("/")[2]


def _version(response: requests.Response) -> str:
    """What `If-Range` accepts, which a weak tag is not."""
    tag = response.headers.get("ETag", "W/")
    return response.headers.get("Last-Modified", "") if tag.startswith("W/") else tag


def _length(response: requests.Response) -> int:
    stated = response.headers.get("Content-Length", "")
    return int(stated) if stated.isdecimal() else 0


def _cause(error: BaseException) -> str:
    """The system's own few words, from under the libraries' layers of errors."""
    while inner := error.__cause__ or error.__context__:
        error = inner
    return getattr(error, "strerror", None) or str(error)


class Host:
    """The folder that holds `complete/` and `daily/`."""

    def __init__(self, base_url: str) -> None:
        if not base_url.startswith(("http://", "https://")):
            raise InputError("must be an http or https address", "--url")
        self.base_url, self._session = base_url.rstrip("/"), requests.Session()
        # The FCC's host has refused a library's own user agent.
        headers = {"User-Agent": f"midband/{__version__}", "Accept-Encoding": "identity"}
        self._session.headers.update(headers)

    def _ask(self, method: str, path: str, headers: dict[str, str]) -> requests.Response:
        url = f"{self.base_url}/{path}"
        response = self._session.request(
            method, url, headers=headers, stream=True, timeout=_TIMEOUT_S
        )
        status = response.status_code
        if status in (200, 206):
            return response
        response.close()
        if status == 404 or (status == 403 and response.history):
            how = "404" if status == 404 else "a redirect and a 403, as it does for a missing file"
            raise MissingFileError(f"is not on the host at present: it answers with {how}", url)
        if status >= 500:
            raise requests.HTTPError(f"HTTP {status}")
        raise InputError(f"the host refused it (HTTP {status})", url)

    def _pause(self, failures: int, path: str, error: BaseException) -> None:
        if failures > len(_PAUSES_S):
            cause = f"could not be downloaded ({_cause(error)})"
            raise InputError(cause, f"{self.base_url}/{path}") from None
        sleep(_PAUSES_S[failures - 1] if failures else 0)

    def look(self, path: str) -> Remote:
        """A file's size and version."""
        failures = 0
        while True:
            try:
                with self._ask("HEAD", path, {}) as response:
                    return Remote(path, _length(response), _version(response))
            except _BROKEN as error:
                failures += 1
                self._pause(failures, path, error)

    def download(self, remote: Remote, folder: Path) -> Job[Path]:
        """Fetch a file into a folder, going on from any part of the same version that is there."""
        file, failures, most_bytes = folder / remote.name, 0, held_bytes(remote, folder)
        while not (most_bytes and held_bytes(remote, folder) == remote.size_bytes):
            try:
                yield from self._fetch(remote, folder)
                break
            except _BROKEN as error:
                now_bytes = held_bytes(remote, folder)
                failures = 0 if now_bytes > most_bytes else failures + 1
                most_bytes = max(most_bytes, now_bytes)
                self._pause(failures, remote.path, error)
        return file

    def _fetch(self, remote: Remote, folder: Path) -> Job[None]:
        start = held_bytes(remote, folder)
        headers = {"Range": f"bytes={start}-", "If-Range": remote.version} if start else {}
        with self._ask("GET", remote.path, headers) as response:
            part = response.headers.get("Content-Range", "")
            if response.status_code == 200:
                start = 0
            elif not part.startswith(f"bytes {start}-"):
                discard(remote, folder)
                raise requests.HTTPError("the host sent another part than was asked for")
            size_bytes = start + _length(response)
            with (folder / remote.name).open("ab" if start else "wb") as file:
                _note(remote, folder).write_text(json.dumps([_version(response), size_bytes]))
                while block := response.raw.read1(_BLOCK_BYTES):
                    file.write(block)
                    share = file.tell() / max(file.tell(), size_bytes)
                    yield Progress(f"Downloading {remote.name}", share)


def _note(remote: Remote, folder: Path) -> Path:
    return folder / f"{remote.name}.version"


def held_bytes(remote: Remote, folder: Path) -> int:
    """How much of this very version of a file an earlier try has left."""
    try:
        same = json.loads(_note(remote, folder).read_bytes()) == [remote.version, remote.size_bytes]
        size_bytes = (folder / remote.name).stat().st_size
    except (OSError, ValueError):
        return 0
    return size_bytes if same and remote.version and size_bytes <= remote.size_bytes else 0


def discard(remote: Remote, folder: Path) -> None:
    """Delete a download."""
    for file in (_note(remote, folder), folder / remote.name):
        file.unlink(missing_ok=True)
