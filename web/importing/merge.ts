/** Putting imported stations into the study. Nothing changes until this runs. */

import { counted } from "../kit/format";
import { announce } from "../state/actions";
import { blankStudy, change, freeId, study } from "../state/study";
import { fitRequests, tab } from "../state/ui";
import type { Source, Station, Study } from "../types";
import { openStudy } from "./opening";

/** What the user or terrain adds to a license, which a second import of it must not lose. */
const ADDED = ["radial_haat_m", "terrain", "treat_as", "letters"] as const;

function facts(station: Station): string {
  return JSON.stringify(
    Object.entries(station).filter(([key]) => !ADDED.some((added) => added === key)),
  );
}

/** A station already there is kept, a ULS license is brought up to date, and any other clash is renamed. */
function merged(base: Study, imported: Study[]): Study {
  const stations = new Map(base.stations.map((station) => [station.id, station]));
  for (const station of imported.flatMap((one) => one.stations)) {
    const old = stations.get(station.id);
    if (old && facts(old) === facts(station)) continue;
    if (old?.source && station.source === "uls") {
      stations.set(station.id, {
        ...station,
        treat_as: old.treat_as,
        letters: old.letters,
        antenna: old.antenna,
      });
    } else {
      const id = freeId(station.id, stations);
      stations.set(id, { ...station, id });
    }
  }
  const sources = new Map<string, Source>();
  for (const source of [base, ...imported].flatMap((one) => one.sources ?? []))
    sources.set(`${source.kind} ${source.name}`, source);
  return { ...base, sources: [...sources.values()], stations: [...stations.values()] };
}

export function addImported(imported: Study[], asNewStudy: boolean): void {
  if (asNewStudy) {
    openStudy(merged(blankStudy(), imported), false);
    return;
  }
  const before = study.peek().stations.length;
  change(merged(study.peek(), imported));
  announce(`Added ${counted(study.peek().stations.length - before, "station")}.`);
  tab.value = "results";
  fitRequests.value++;
}
