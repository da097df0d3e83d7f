"""What `midband update` keeps between runs: each file's extract, and the version that it is of."""

import json
from contextlib import suppress
from pathlib import Path

from ..readers.uls import stored
from ..readers.uls.extract import Extract
from ..version import __version__
from .host import Remote
from .pack_folder import write_whole

_STATE = "versions.json"


class ExtractCache:
    """One host's folder in the cache. What is damaged, or another release's, is fetched again."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        # For each file, its version and the name of its extract; no name once that is needless.
        self._versions: dict[str, list[str]] = {}
        with suppress(OSError, ValueError, TypeError):
            release, versions = json.loads((folder / _STATE).read_bytes())
            self._versions = dict(versions) if release == __version__ else {}
        if not self._versions:
            self._drop(self._files())
        self._drop([f for f in self._files() if not stored.is_sound(f.name, f.read_bytes())])
        lost = any(name and not (folder / name).exists() for _, name in self._versions.values())
        if lost:  # the files that it made needless are needed again
            held = self._versions.items()
            self._versions = {n: v for n, v in held if v[1] and (folder / v[1]).exists()}

    def _files(self) -> list[Path]:
        return sorted(self._folder.glob(f"*{stored.SUFFIX}"))

    @staticmethod
    def _drop(files: list[Path]) -> None:
        for file in files:
            file.unlink()

    def _save(self) -> None:
        write_whole(self._folder / _STATE, json.dumps([__version__, self._versions]).encode())

    def _read(self, file: Path, whole: bool = True) -> Extract:
        with file.open("rb") as stream:
            return stored.read_extract(str(file), stream, whole)

    def has(self, remote: Remote) -> bool:
        """Whether this version of a file has been read."""
        return bool(remote.version) and self._versions.get(remote.name, [""])[0] == remote.version

    def add(self, remote: Remote, extract: Extract) -> None:
        """Keep a file's extract, and drop those that it makes needless."""
        content = stored.written(extract)
        new = self._folder / stored.file_name(extract, content)
        write_whole(new, content)
        self._versions[remote.name] = [remote.version, new.name]
        heads = {file: self._read(file, whole=False) for file in self._files() if file != new}
        needed = stored.still_needed([*heads.values()], [extract])
        needless = [f for f, one in (heads | {new: extract}).items() if one not in needed]
        for version in self._versions.values():
            if self._folder / version[1] in needless:
                version[1] = ""
        self._save()
        self._drop(needless)

    def last_size(self, name: str) -> int:
        """How many licenses or applications the last copy of a file had; 0 if none is held."""
        held = self._versions.get(name, ["", ""])[1]
        return self._read(self._folder / held, whole=False).size if held else 0

    def extracts(self, applications_only: bool = False) -> list[Extract]:
        """Those that are held."""
        files = self._files()
        if applications_only:
            files = [file for file in files if self._read(file, whole=False).of_applications]
        return list(map(self._read, files))
