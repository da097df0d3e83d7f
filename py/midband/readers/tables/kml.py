"""The placemarks of a KML file, or of the layers in a KMZ. No link out of the file is followed."""

import re
from collections.abc import Sequence
from contextlib import nullcontext
from xml.parsers import expat

from ...base import limits
from ...base.errors import InputError, at, quoted
from .. import text
from .columns import column_of
from .points import Feature, described, has_stations, sheet_of
from .sheets import Sheet

ROOTS = ("kml", "Document", "Placemark", "Folder")
_BALLOONS = ("description", "Snippet", "snippet")
_GEOMETRIES = ("Point", "LineString", "LinearRing", "Polygon", "Model", "Track")


class _Layer:
    """Collects placemarks and links as the parser meets them."""

    def __init__(self) -> None:
        self.features: list[Feature] = []
        self.links: list[str] = []
        self._names: list[str] = []
        self._labels: list[str] = []  # each open element's name attribute
        self._text: list[str] = []
        self._shown: dict[str, str] = {}  # the heading that a map shows for a field

    def _in_balloon(self) -> bool:
        return any(name in _BALLOONS for name in self._names)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if not self._names and name not in ROOTS:
            raise InputError(f"is XML of kind {quoted(name)}, not KML")
        if self._in_balloon():  # its HTML was not escaped
            self._text.append(f"<{name}>")
        else:
            self._text.clear()
            if name == "Placemark":
                self.features.append(Feature())
                limits.refuse_stations(len(self.features))
        self._names.append(name)
        self._labels.append(attributes.get("name", ""))
        if len(self._names) > limits.XML_DEPTH:
            raise InputError(f"the XML is nested more than {limits.XML_DEPTH} levels deep")

    def text(self, data: str) -> None:
        self._text.append(data)

    def end(self, _: str) -> None:
        name, label = self._names.pop(), self._labels.pop()
        if self._in_balloon():
            self._text.append(f"</{name}>")
            return
        content = "".join(self._text).strip()
        self._text.clear()
        if name == "href" and self._names[-2:-1] == ["NetworkLink"]:
            self.links.append(content)
        elif name == "displayName":
            self._shown[self._labels[-1]] = re.sub("<[^>]*>", "", content)
        elif "Placemark" in self._names:
            self._take(self.features[-1], name, label, content)

    def _take(self, feature: Feature, name: str, label: str, content: str) -> None:
        parent = self._names[-1]
        feature.is_drawn |= name in _GEOMETRIES
        if (parent, name) == ("Point", "coordinates"):
            feature.points.append([part.strip() for part in content.split(",")[:2]])
        elif parent == "Placemark" and name in _BALLOONS:
            feature.properties += described(content)
        elif (parent, name) == ("Placemark", "name"):
            feature.properties.insert(0, (name, content))
        elif "ExtendedData" in self._names and content:
            key = label or (name == "value" and self._labels[-1]) or name
            shown = self._shown.get(key, "")
            gives_unit = column_of(shown).unit and not column_of(key).unit
            feature.properties.append((shown if gives_unit else key, content))


def _layer(content: str) -> _Layer:
    """A DOCTYPE, which could define entities, is refused."""

    def refuse_doctype(*_: object) -> None:
        raise InputError("has a DOCTYPE, which KML never needs and which could expand without end")

    found, parser = _Layer(), expat.ParserCreate("utf-8")
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler = found.start, found.end
    parser.CharacterDataHandler = found.text
    try:
        parser.Parse(content.lstrip().encode(errors="replace"), True)
    except expat.ExpatError as error:
        cause = f"this is not valid XML ({expat.ErrorString(error.code)})"
        raise InputError(cause, f"line {error.lineno}") from None
    return found


def _member_named(link: str) -> str:
    spelled = re.sub(rb"%([0-9A-Fa-f]{2})", lambda code: bytes([int(code[1], 16)]), link.encode())
    return re.split(r"[/\\]", spelled.decode(errors="replace").partition("#")[0])[-1].casefold()


def read_layers(documents: Sequence[tuple[str, bytes]], is_zipped: bool) -> list[tuple[str, Sheet]]:
    """A sheet for each document with stations in it, by that document's name."""
    layers, warnings = list[tuple[str, str, _Layer]](), list[str]()
    inside = {name.casefold() for name, _ in documents}
    for name, data in documents:
        declared = re.match(rb"""<\?xml[^>]{0,99}encoding=["']([\w-]{1,30})""", data)
        with at(name) if len(documents) > 1 else nullcontext():
            content, used = text.decode_unicode_first(
                data, declared[1].decode() if declared else None
            )
            layers.append((name, used, _layer(content)))
    for link in dict.fromkeys(link for _, _, layer in layers for link in layer.links):
        if not is_zipped or re.match(r"[a-zA-Z][\w+.-]*:|[/\\]|\.\.", link):
            warnings.append(f"links to {quoted(link)}, which is outside it and was not read.")
        elif _member_named(link) not in inside:
            raise InputError(f"links to {quoted(link)}, which is not one of the KML files in it")
    filled = [entry for entry in layers if has_stations(entry[2].features)] or layers[:1]
    return [
        (name, sheet_of(layer.features, warnings[:5] if i == 0 else ())._replace(encoding=used))
        for i, (name, used, layer) in enumerate(filled)
    ]
