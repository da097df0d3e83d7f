"""Files from the FCC's host: what it has now, and downloads that resume."""

import json
import re
import ssl
from pathlib import Path
from typing import Any, NamedTuple

import requests
import urllib3
from requests.adapters import HTTPAdapter
from urllib3.util import Retry

from ..base.errors import InputError
from ..base.jobs import Job, Progress
from ..version import __version__
from .certificates import TLS_ADVICE, system_context

_TIMEOUT_S, _BLOCK_BYTES = 60, 1 << 20
_TRIES, _BACKOFF_S = 4, 1.0
_LONGEST_WAIT_S = 300  # a host that asks for more is left until the next run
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
    if isinstance(error, ssl.SSLCertVerificationError):
        return f"its certificate is not trusted. {TLS_ADVICE}"
    return getattr(error, "strerror", None) or str(error)


class _Retry(Retry):
    """`Retry-After` is honored within reason, and ignored if it cannot be read."""

    def get_retry_after(self, response: Any) -> float | None:
        try:
            wait_s = super().get_retry_after(response)
        except urllib3.exceptions.InvalidHeader:
            return None
        if wait_s and wait_s > _LONGEST_WAIT_S:
            raise requests.HTTPError(f"the host asks for a wait of {wait_s / 60:,.0f} minutes")
        return wait_s


class _Adapter(HTTPAdapter):
    """Retries, and the system's certificates, with a proxy or without."""

    def __init__(self) -> None:
        statuses = (408, 429, 500, 502, 503, 504)
        pauses: dict[str, Any] = {"backoff_factor": _BACKOFF_S, "raise_on_status": False}
        super().__init__(
            max_retries=_Retry(_TRIES - 1, other=0, status_forcelist=statuses, **pauses)
        )

    def init_poolmanager(self, *arguments: Any, **options: Any) -> None:
        super().init_poolmanager(*arguments, ssl_context=system_context(), **options)

    def proxy_manager_for(self, proxy: str, **options: Any) -> Any:
        return super().proxy_manager_for(proxy, ssl_context=system_context(), **options)


def _part_of(response: requests.Response, remote: Remote) -> tuple[int, int]:
    """Where a response starts in its file, or -1 if it does not say; and the whole file's size."""
    if response.status_code == 200:
        return 0, _length(response)
    part = re.fullmatch(r"bytes (\d+)-\d+/(\d+|\*)", response.headers.get("Content-Range", ""))
    if not part:
        return -1, 0
    return int(part[1]), remote.size_bytes if part[2] == "*" else int(part[2])


class Host:
    """The folder that holds `complete/` and `daily/`."""

    def __init__(self, base_url: str) -> None:
        if not base_url.startswith(("http://", "https://")):
            raise InputError("must be an http or https address", "--url")
        self.base_url, self._session = base_url.rstrip("/"), requests.Session()
        for scheme in ("http://", "https://"):
            self._session.mount(scheme, _Adapter())
        # The FCC's host has refused a library's own user agent.
        headers = {"User-Agent": f"midband/{__version__}", "Accept-Encoding": "identity"}
        self._session.headers.update(headers)

    def _failure(self, path: str, cause: str) -> InputError:
        return InputError(f"could not be downloaded: {cause}", f"{self.base_url}/{path}")

    def _ask(self, method: str, path: str, headers: dict[str, str]) -> requests.Response:
        url = f"{self.base_url}/{path}"
        try:
            response = self._session.request(
                method, url, headers=headers, stream=True, timeout=_TIMEOUT_S
            )
        except _BROKEN as error:
            raise self._failure(path, _cause(error)) from None
        status = response.status_code
        if status in (200, 206) or (status == 416 and headers):
            return response
        response.close()
        if status in (404, 410) or (status == 403 and response.history):
            how = "a redirect and a 403, as it does for a missing file" if status == 403 else status
            raise MissingFileError(f"is not on the host at present: it answers with {how}", url)
        raise self._failure(path, f"the host answers with HTTP {status}")

    def look(self, path: str) -> Remote:
        """A file's size and version."""
        with self._ask("HEAD", path, {}) as response:
            return Remote(path, _length(response), _version(response))

    def download(self, remote: Remote, folder: Path) -> Job[Path]:
        """Fetch a file into a folder, going on from any part of the same version that is there.

        The library retries a request. This resumes a body, for as long as that gets further.
        """
        failures, most_bytes = 0, held_bytes(remote, folder)
        while not (most_bytes and held_bytes(remote, folder) == remote.size_bytes):
            cause = "the host does not send the rest of it"
            try:
                if (yield from self._fetch(remote, folder)):
                    break
            except _BROKEN as error:
                cause = _cause(error)
            now_bytes = held_bytes(remote, folder)
            failures = 0 if now_bytes > most_bytes else failures + 1
            most_bytes = max(most_bytes, now_bytes)
            if failures == _TRIES:
                raise self._failure(remote.path, cause)
        return folder / remote.name

    def _fetch(self, remote: Remote, folder: Path) -> Job[bool]:
        """One request, by RFC 9110, sections 14 and 15.3.7. It says if the file is then whole."""
        held = held_bytes(remote, folder)
        headers = {"Range": f"bytes={held}-", "If-Range": remote.version} if held else {}
        with self._ask("GET", remote.path, headers) as response:
            start, size_bytes = _part_of(response, remote)
            version = _version(response) or remote.version  # a 206 need not repeat it
            is_the_same = (version, size_bytes) == (remote.version, remote.size_bytes)
            if start and not (0 < start <= held and is_the_same):  # a 416 comes here too
                discard(remote, folder)
                return False
            with (folder / remote.name).open("r+b" if start else "wb") as file:
                _note(remote, folder).write_text(json.dumps([version, size_bytes]))
                file.seek(start)
                while block := response.raw.read1(_BLOCK_BYTES):
                    file.write(block)
                    share = file.tell() / max(file.tell(), size_bytes)
                    yield Progress(f"Downloading {remote.name}", share)
                return file.tell() >= size_bytes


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
