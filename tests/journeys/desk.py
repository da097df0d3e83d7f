"""The page, without a browser: the same calls to the engine, in the same order."""

import json
from importlib import import_module
from types import GeneratorType

from midband.bridge.session import Session
from midband.jobs import finish
from midband.terrain.ground import Terrain


def with_stations(study, changed, removed=()):
    by_id = {s["id"]: s for s in (*study["stations"], *changed) if s["id"] not in removed}
    return study | {"stations": list(by_id.values())}


class Desk:
    """`study` is the open study, and `pack` the folder of the site's licenses, if it has any."""

    def __init__(self):
        self.session, self.pack = Session(), None
        self.study = {"format": 1, "stations": []}

    def call(self, called, **arguments):
        module, function = called.split(".")
        run = getattr(import_module(f"midband.bridge.{module}"), function)
        value = run(self.session, **arguments)
        return json.loads(json.dumps(finish(value) if isinstance(value, GeneratorType) else value))

    @property
    def proposed(self):
        return [station for station in self.study["stations"] if station["role"] == "proposed"]

    def _sync(self):
        stations = self.study["stations"]
        header = {name: value for name, value in self.study.items() if name != "stations"}
        self.call("session.receive", stations=stations)
        self.call("session.commit", header=header, ids=[s["id"] for s in stations], us=False)

    def show(self, study):
        """Take a study, and let terrain arrive."""
        self.study = study
        self._sync()
        while self.session.usable_terrain():
            surveyed = self.call("terrain.survey_batch")["stations"]
            if not surveyed:
                break
            self.study = with_stations(self.study, surveyed)
            self._sync()

    def use_terrain(self, terrain):
        """As **Retry terrain** does."""
        self.session.terrain = terrain or Terrain()
        stations = self.study["stations"]
        failed = [s for s in stations if terrain and "error" in s.get("terrain", {})]
        again = [{k: v for k, v in s.items() if k != "terrain"} for s in failed]
        self.show(with_stations(self.study, again))

    def open_pack(self):
        """Give the engine the pack's index and all its files."""
        index = (self.pack / "index.json").read_bytes()
        self.call("licenses.open_pack", origin="site", data=index)
        for file in self.pack.glob("*.*.json"):
            if file.name.startswith("directory."):
                self.call("starting.add_directory", name=file.name, data=file.read_bytes())
            elif not file.name.startswith("report."):
                self.call("licenses.add_part", name=file.name, data=file.read_bytes())

    def _take(self, update):
        header = update["study"] | {"stations": self.study["stations"]}
        self.show(with_stations(header, update["study"]["stations"], update["remove"]))

    def load_neighbors(self, link=None):
        self.open_pack()
        shared = {"added": link["added"], "removed": link["removed"]} if link else {}
        self._take(self.call("licenses.neighbors", origin="site", **shared))

    def look_for_newer_data(self):
        self.open_pack()
        if sources := self.call("licenses.compared", origin="site"):
            self.show(self.study | {"sources": sources})

    def merge(self, imported):
        self._take(self.call("licenses.merge", imported=[imported], as_new=False))

    def start(self, called, **arguments):
        """**Find a channel**."""
        if self.pack:
            self.open_pack()
        origin = "site" if self.pack else None
        self.show(self.call(called, origin=origin, inherit=True, **arguments))
        if self.pack:
            self.load_neighbors()

    def edit(self, station, changes):
        edited = self.call("forms.edit", station=station, changes=changes)
        stations = [edited if s["id"] == station["id"] else s for s in self.study["stations"]]
        self.show(self.study | {"stations": stations})

    def take_channel(self, row):
        ids = [station["id"] for station in self.proposed]
        chosen = {"ids": ids, "frequencies_mhz": [row["mhz"]], "row": row}
        self.show(with_stations(self.study, self.call("channels.adopt", **chosen)))

    def link(self):
        fragment = self.call("exporting.link", origin="site" if self.pack else None)
        return self.call("documents.open_link", fragment=fragment)
