"""What the directive and the fence share: from a page's options to its figure."""

import json
import shutil
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from ..base.errors import InputError, at, quoted
from ..base.jobs import finish
from ..base.units import Units, in_words
from ..decide.verdicts import VERDICTS
from ..explain.check import check_study
from ..exports.figure import Figure, Live, figure_html, figure_of
from ..prepare.paths import Options, read_paths
from ..readers.study.link import write_link

STYLE_SHEET = "midband-figure.css"
_SITE_FOLDER, _STUDIES_FOLDER = "midband-site", "midband-studies"
_CHOICES = {"expect": VERDICTS, "units": ("metric", "us"), "readonly": ("", "true", "false")}


class Example(NamedTuple):
    """A checked study. `study_json` is kept only where a link could not carry all of it."""

    figure: Figure
    study_json: str
    readonly: bool
    warnings: list[str]

    @property
    def file(self) -> str:
        """Where `study_json` goes in the built documentation."""
        return f"{_STUDIES_FOLDER}/{sha256(self.study_json.encode()).hexdigest()[:16]}.json"


class LiveSite(NamedTuple):
    """A Midband site: its address, relative to the documentation's root or not, and its folder."""

    address: str
    folder: Path | None = None

    def html(self, example: Example, root: str, place: str) -> str:
        """A figure on a page from which `root` leads to the documentation's root.

        `place` is any text that no other figure of the documentation has.
        """
        is_absolute = self.address.startswith(("http://", "https://", "/"))
        src = root + example.file if example.study_json else ""
        live = Live(self.address if is_absolute else root + self.address, src, example.readonly)
        return figure_html(example.figure.at(place), live if self.address else None)

    def publish(self, example: Example, out: Path) -> None:
        """Write the study's file, if its figure needs one to go live."""
        if self.address and example.study_json:
            (out / example.file).parent.mkdir(parents=True, exist_ok=True)
            (out / example.file).write_text(example.study_json, encoding="utf-8")

    def copy_into(self, out: Path) -> None:
        """Copy the built site in, if the setting named a folder."""
        if self.folder:
            shutil.rmtree(out / _SITE_FOLDER, ignore_errors=True)
            shutil.copytree(self.folder, out / _SITE_FOLDER)


def live_site(setting: str, beside: Path) -> LiveSite:
    """The one setting: an address, or the folder of a built site, relative to `beside`."""
    if not setting or setting.startswith(("http://", "https://", "url:")):
        return LiveSite(setting.removeprefix("url:"))
    if not (beside / setting / "embed.js").is_file():
        raise InputError(
            f"{quoted(setting)} is neither an address that starts with https:// or url:, nor the "
            "folder of a built Midband site"
        )
    return LiveSite(_SITE_FOLDER, beside / setting)


def files_of(path: Path) -> list[Path]:
    """The files whose change must rebuild a page."""
    return sorted(path.iterdir()) if path.is_dir() else [path]


def example_of(path: Path, options: Mapping[str, str]) -> Example:
    """Check a study, and raise InputError unless it gives the verdict that is expected."""
    for name, value in options.items():
        if name not in _CHOICES:
            raise InputError(
                f"{quoted(name)} is not an option; use {in_words(list(_CHOICES), 'or')}"
            )
        if value not in _CHOICES[name]:
            choices = in_words([one for one in _CHOICES[name] if one], "or")
            raise InputError(f"must be {choices}, not {quoted(value)}", name)
    warnings: list[str] = []
    try:
        study = finish(read_paths([path], Options(warn=warnings.append)))
    except OSError as error:
        raise InputError(error.strerror or "cannot be read", path.name) from None
    with at(path.name):
        check = finish(check_study(study, None, Units(options.get("units") == "us")))
        if check.verdict != options.get("expect", check.verdict):
            raise InputError(
                f"expected {options['expect']}, but the verdict is {check.verdict}. "
                f"{check.sentence()}"
            )
    figure = figure_of(check)
    is_carried = figure.fragment is not None and figure.fragment == write_link(study)
    study_json = "" if is_carried else json.dumps(study.to_json())
    return Example(figure, study_json, options.get("readonly", "false") != "false", warnings)
