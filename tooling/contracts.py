"""The page's types and the published schemas, from the engine's own types.

`python -m tooling.contracts` writes them; with `--check` it fails if they are out of date.
"""

import inspect
import json
import pkgutil
import sys
from collections.abc import Callable, Generator, Iterator
from importlib import import_module
from typing import Annotated, Any, get_args, get_origin, get_type_hints

import msgspec
from msgspec import inspect as kinds

from midband import bridge
from midband.bridge.session import Input, Origin
from midband.model import result, study_json

from .environment import ROOT

_BANNER = "/** Generated from the engine's types by `python -m tooling.contracts`. Do not edit. */"
_ALIASES = {
    "Verdict": result.Verdict,
    "RemedyKind": result.RemedyKind,
    "Origin": Origin,
    "Input": Input,
    "Role": study_json.Role,
    "Letter": study_json.Letter,
    "Point": study_json.Point,
}
_PLAIN = {
    kinds.AnyType: "unknown",
    kinds.NoneType: "null",
    kinds.BoolType: "boolean",
    kinds.IntType: "number",
    kinds.FloatType: "number",
    kinds.StrType: "string",
}
# A file may leave these out, but the engine always writes them.
_ALWAYS_WRITTEN: dict[type, tuple[str, ...]] = {
    study_json.StationJson: ("frequencies_mhz", "emissions")
}
_FROM_THE_WORKER = ("session", "data", "paths")
_SCHEMAS = {"study": study_json.StudyJson, "result": result.Result, "channels": result.Channels}


class _Writer:
    """Writes types as TypeScript, and gathers the interfaces that they name."""

    def __init__(self) -> None:
        self.interfaces: dict[str, str] = {}
        self._classes: dict[str, type] = {}

    def of(self, hint: Any) -> str:
        return self._written(kinds.type_info(hint))

    def _written(self, kind: kinds.Type) -> str:
        match kind:
            case kinds.LiteralType(values=values):
                return " | ".join(map(json.dumps, values))
            case kinds.UnionType(types=types):
                return " | ".join(map(self._written, types))
            case kinds.ListType(item_type=item):
                text = self._written(item)
                return f"({text})[]" if " | " in text else f"{text}[]"
            case kinds.TupleType(item_types=items):
                return f"[{', '.join(map(self._written, items))}]"
            case kinds.DictType(key_type=key, value_type=value):
                return f"Record<{self._written(key)}, {self._written(value)}>"
            case kinds.TypedDictType():
                return self._interface(kind)
        return _PLAIN[type(kind)]

    def _interface(self, kind: kinds.TypedDictType) -> str:
        name = kind.cls.__name__.removesuffix("Json")
        if self._classes.setdefault(name, kind.cls) is not kind.cls:
            raise TypeError(f"two types are both called {name}")
        if name not in self.interfaces:
            always = _ALWAYS_WRITTEN.get(kind.cls, ())
            fields = "".join(
                f"  {f.name}{'' if f.required or f.name in always else '?'}: "
                f"{self._written(f.type)};\n"
                for f in kind.fields
            )
            doc = " ".join((kind.cls.__doc__ or "").split())
            self.interfaces[name] = f"/** {doc} */\nexport interface {name} {{\n{fields}}}"
        return name

    def arguments(self, function: Callable[..., Any]) -> str:
        hints = get_type_hints(function)
        fields = [
            f"{name}{'' if one.default is one.empty else '?'}: {self.of(hints[name])}"
            for name, one in inspect.signature(function).parameters.items()
            if name not in _FROM_THE_WORKER
        ]
        return f"{{ {'; '.join(fields)} }}" if fields else "Record<string, never>"


def _calls() -> Iterator[tuple[str, Callable[..., Any]]]:
    """The bridge's functions that take a session, and take the rest by name."""
    for found in pkgutil.iter_modules(bridge.__path__):
        module = import_module(f"{bridge.__name__}.{found.name}")
        for name, function in inspect.getmembers(module, inspect.isfunction):
            first = inspect.signature(function).parameters.get("session")
            own = function.__module__ == module.__name__ and not name.startswith("_")
            if own and first and first.kind is not first.POSITIONAL_ONLY:
                yield f"{found.name}.{name}", function


def _typescript() -> str:
    writer, calls, jobs = _Writer(), "", ""
    for name, function in _calls():
        returned, partial = get_type_hints(function, include_extras=True)["return"], None
        if get_origin(returned) is Annotated:
            returned, partial = get_args(returned)
        start = f'  "{name}": {{ args: {writer.arguments(function)}; result:'
        if get_origin(returned) is Generator:
            early = writer.of(partial) if partial else "never"
            jobs += f"{start} {writer.of(get_args(returned)[2])}; partial: {early} }};\n"
        else:
            calls += f"{start} {writer.of(returned)} }};\n"
    aliases = "\n".join(f"export type {name} = {writer.of(t)};" for name, t in _ALIASES.items())
    maps = f"export interface Calls {{\n{calls}}}\n\nexport interface Jobs {{\n{jobs}}}"
    interfaces = (text for _, text in sorted(writer.interfaces.items()))
    return "\n\n".join([_BANNER, aliases, maps, *interfaces]) + "\n"


def _schema(hint: Any) -> str:
    draft = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return json.dumps(draft | msgspec.json.schema(hint), indent=1, ensure_ascii=False) + "\n"


def generated() -> dict[str, str]:
    """Each file's content, by its path in the checkout."""
    schemas = {f"static/schema/{name}.schema.json": _schema(t) for name, t in _SCHEMAS.items()}
    return {"web/engine/contracts.ts": _typescript(), **schemas}


def main(check: bool) -> None:
    """Write the files, or check them."""
    for name, content in generated().items():
        path = ROOT / name
        if not check:
            path.write_text(content, encoding="utf-8", newline="\n")
        elif not path.exists() or path.read_text(encoding="utf-8") != content:
            sys.exit(f"{name} is out of date; run `python3 build.py types`.")


if __name__ == "__main__":
    main("--check" in sys.argv)
