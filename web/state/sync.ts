/** Keeps the engine's copy of the three inputs in step. Every call about the study awaits this. */
import { computed } from "@preact/signals";
import { engine } from "../engine/client";
import type { Contents, Input, Station, Study } from "../engine/contracts";
import { tileHost } from "../terrain/tiles";
import { unsought } from "./licenses";
import { placeOf, refusals } from "./refusals";
import { usUnits } from "./settings";
import { data, openings, study, type Work, work } from "./study";
import { surveyed } from "./surveys";
import { sendTerrainFile, terrainFiles, terrainSources } from "./terrain";

const STATIONS_PER_MESSAGE = 250;

export const refused = computed(() => JSON.stringify(refusals.value.map(placeOf)));
const isUnsought = computed(() => unsought.value !== null);

/** All that any answer depends on. It is a new object whenever any of that changes. */
export const inputs = computed(() => ({
  study: study.value,
  terrain: terrainSources.value,
  refused: refused.value,
  unsought: isUnsought.value,
  us: usUnits.value,
  generation: engine.generation.value,
}));

/** What the engine has been sent. `stations` are by id, with their terrain. */
export interface Sent {
  inputs: typeof inputs.value;
  work: Work;
  data: Study;
  stations: Record<Input, Map<string, Station>>;
}

let sent: Sent | undefined;
let terrainSent: Pick<Sent["inputs"], "generation" | "terrain"> | undefined;
let syncing: Promise<unknown> = Promise.resolve();
let offer = { generation: 0, number: 0, stations: new Set<Station>() };

/** Note that the engine already holds some licenses, so that they are not sent back to it. */
export function rememberOffer(number: number, stations: Station[]): void {
  offer = { generation: engine.generation.peek(), number, stations: new Set(stations) };
}

/** The licenses that must still be sent, once the engine has taken those that it offered. */
async function afterOffer(changed: Station[]): Promise<Station[]> {
  const { generation, number, stations } = offer;
  const ids = changed.flatMap((station) => (stations.has(station) ? station.id : []));
  if (!ids.length || generation !== engine.generation.peek()) return changed;
  const taken = await engine.call("session.take_offer", { offer: number, ids });
  return taken ? changed.filter((station) => !stations.has(station)) : changed;
}

/** Resolves with whether any had to be sent. */
async function sendStations(of: Input, now: Sent, before?: Sent): Promise<boolean> {
  const all = [...now.stations[of].values()];
  const differing = all.filter((station) => before?.stations[of].get(station.id) !== station);
  const changed = of === "data" ? await afterOffer(differing) : differing;
  for (let i = 0; i < changed.length; i += STATIONS_PER_MESSAGE) {
    const stations = changed.slice(i, i + STATIONS_PER_MESSAGE);
    await engine.call("session.receive", { of, stations });
  }
  return differing.length > 0;
}

async function sendTerrain({ generation, terrain }: Sent["inputs"]): Promise<void> {
  const isNew = terrainSent?.generation !== generation;
  if (!isNew && terrainSent?.terrain === terrain) return;
  if (isNew) await Promise.allSettled(terrainFiles.peek().map(sendTerrainFile));
  const name = terrain.tiles ? `Terrarium tiles, zoom 10, from ${tileHost.peek()}` : null;
  await engine.call("terrain.use_sources", { tiles: name, files: terrain.files });
  terrainSent = { generation, terrain };
}

const byId = ({ stations }: Study): Map<string, Station> =>
  new Map(stations.map((station) => [station.id, surveyed(station)]));

function contents({ stations, ...header }: Study, before?: Study): Contents {
  const ids = stations.map(({ id }) => id);
  return before?.stations === stations ? { ids } : { header, ids };
}

async function sendChanges(): Promise<Sent> {
  const [asked, ours, theirs] = [inputs.peek(), work.peek(), data.peek()];
  if (sent?.inputs === asked && sent.work === ours && sent.data === theirs) return sent;
  const before = sent?.inputs.generation === asked.generation ? sent : undefined;
  const stations = { work: byId(ours.study), data: byId(theirs) };
  const now: Sent = { inputs: asked, work: ours, data: theirs, stations };
  sent = undefined; // until the commit, the engine's copy is in doubt
  const [, , anyLicense] = await Promise.all([
    sendTerrain(asked),
    sendStations("work", now, before),
    sendStations("data", now, before),
  ]);
  await engine.call("session.commit", {
    work: contents(ours.study),
    versions: ours.versions,
    licenses: anyLicense || before?.data !== theirs ? contents(theirs, before?.data) : null,
    us: asked.us,
    opening: openings.peek(),
    refused: JSON.parse(asked.refused),
    unsought: asked.unsought,
  });
  sent = now;
  return now;
}

/** Resolves, with what the engine then holds, once it has caught up. */
export function synced(): Promise<Sent> {
  const next = syncing.then(sendChanges);
  syncing = next.catch(() => {});
  return next;
}
