"""The page, without a browser: the same calls to the engine, in the same order."""

import json
from importlib import import_module
from types import GeneratorType

from midband.base.jobs import finish
from midband.bridge.session import FilesWantedError, Session
from midband.terrain.ground import Terrain


def with_stations(study, changed, removed=()):
    by_id = {s["id"]: s for s in (*study["stations"], *changed) if s["id"] not in removed}
    return study | {"stations": list(by_id.values())}


def _apart(document):
    header = {name: value for name, value in document.items() if name != "stations"}
    return {"header": header, "ids": [station["id"] for station in document["stations"]]}


class Desk:
    """`study` is the open study, and `pack` the folder of the site's licenses, if it has any.

    Each change reaches the engine as a whole study does when it is opened, to be split there.
    """

    def __init__(self):
        self.session, self.pack, self.refused = Session(), None, []
        self.study = {"format": 1, "stations": []}

    def call(self, called, **arguments):
        module, function = called.split(".")
        run = getattr(import_module(f"midband.bridge.{module}"), function)
        try:
            value = run(self.session, **arguments)
        except FilesWantedError as wanted:
            for name in wanted.names:
                self.call("packs.add_file", name=name, data=(self.pack / name).read_bytes())
            return self.call(called, **arguments)
        return json.loads(json.dumps(finish(value) if isinstance(value, GeneratorType) else value))

    @property
    def proposed(self):
        return [station for station in self.study["stations"] if station["role"] == "proposed"]

    def _sync(self):
        self.call("session.receive", of="work", stations=self.study["stations"])
        nothing = _apart({"format": 1, "stations": []})
        self.call("session.commit", work=_apart(self.study), licenses=nothing, refused=self.refused)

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
        """Give the engine the pack's index, as it now is, and say what is at hand."""
        if self.pack:
            self.call(
                "packs.open_pack", origin="site", data=(self.pack / "index.json").read_bytes()
            )
        return {"packs": ["site"] * bool(self.pack), "extracts": []}

    def _take(self, derived):
        held = {station["id"]: station for station in self.study["stations"]}
        for of, revised in (("work", derived["work"]), ("data", derived["data"])):
            known = held | {station["id"]: station for station in revised["study"]["stations"]}
            revised["study"]["stations"] = [known[name] for name in revised["ids"]]
            self.call("session.receive", of=of, stations=revised["study"]["stations"])
        work, licenses = (_apart(derived[of]["study"]) for of in ("work", "data"))
        self.call("session.commit", work=work, versions=derived["versions"], licenses=licenses)
        self.show(json.loads(json.dumps(self.session.scene.study.to_json(packed=True))))

    def load_neighbors(self, link=None):
        shared = link and {"added": link["added"], "removed": link["removed"]}
        self._take(self.call("licenses.derive", at_hand=self.open_pack(), take=True, shared=shared))

    def look_for_newer_data(self):
        self._take(self.call("licenses.derive", at_hand=self.open_pack(), take=False))

    def merge(self, imported):
        self._take(self.call("licenses.merge", imported=[imported], extracts=[]))

    def start(self, called, **arguments):
        """**Find a channel**."""
        self.show(self.call(called, at_hand=self.open_pack(), inherit=True, **arguments))
        if self.pack:
            at_hand = self.open_pack()
            self._take(self.call("licenses.derive", at_hand=at_hand, take=True, is_new=True))

    def edit(self, station, changes):
        edited = self.call("forms.edit", station=station, changes=changes)
        stations = [edited if s["id"] == station["id"] else s for s in self.study["stations"]]
        self.show(self.study | {"stations": stations})
        return edited

    def take_channel(self, row):
        ids = [station["id"] for station in self.proposed]
        chosen = {"ids": ids, "frequencies_mhz": [row["mhz"]], "row": row}
        self.show(with_stations(self.study, self.call("channels.adopt", **chosen)))

    def link(self):
        self.open_pack()
        fragment = self.call("exporting.link")
        return self.call("documents.open_link", fragment=fragment)
