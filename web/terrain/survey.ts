/** Terrain arriving by itself: surveys whichever stations the engine says are waiting. */
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { engine } from "../engine/client";
import type { Station } from "../engine/contracts";
import { fileBytes } from "../site";
import { settings } from "../state/settings";
import { change, edits, openings, stationsById, study, withStations } from "../state/study";
import { lesson, notify, reportUnlessInterrupted, terrainProgress } from "../state/ui";
import { synced, view } from "../state/view";
import { supplyTiles, tileHost } from "./tiles";

const LARGEST_FILE_MB = 500;

export const terrainFiles = signal<File[]>([]);
/** A lesson goes without terrain unless it asks, so that its figures are the same for everyone. */
export const mayUseTerrain = computed(() => !lesson.value || lesson.value.terrain === true);
export const tilesOn = computed(() => settings.value.terrainTiles && mayUseTerrain.value);
export const hasTerrain = computed(
  () => tilesOn.value || (terrainFiles.value.length > 0 && mayUseTerrain.value),
);
export const isTerrainFile = ({ name }: File): boolean =>
  /\.(hgt|tiff?)$|\.hgt\.(zip|gz)$|^[NS]\d\d[EW]\d{3}.*\.zip$/i.test(name);

/** Rises when the sources of terrain change, or are to be tried again. */
export const attempts = signal(0);
let prepared: Promise<unknown> = Promise.resolve();

/** Resolves once the engine knows the present sources of terrain. */
export const terrainPrepared = (): Promise<unknown> => prepared;

async function sendFile(file: File): Promise<void> {
  const call = /\.tiff?$/i.test(file.name) ? "elevations.add_geotiff" : "elevations.add_hgt";
  await engine.call(call, { name: file.name }, { data: await fileBytes(file, LARGEST_FILE_MB) });
}

const withoutTerrain = ({
  terrain,
  radial_haat_m,
  packed_radial_haat_m,
  ...station
}: Station): Station => station;

/** Try again for every station that terrain failed. */
export function retryTerrain(): void {
  const failed = study.peek().stations.filter((station) => station.terrain?.error);
  batch(() => {
    if (failed.length && hasTerrain.peek()) study.value = withStations(failed.map(withoutTerrain));
    attempts.value++;
  });
}

export const recomputeTerrain = (station: Station): void =>
  change(withStations([withoutTerrain(station)]));

export async function addTerrainFile(file: File): Promise<void> {
  await sendFile(file);
  terrainFiles.value = [...terrainFiles.peek().filter(({ name }) => name !== file.name), file];
  retryTerrain();
  const text = `Using ${file.name} for terrain. Stations that it covers are surveyed again.`;
  notify({ topic: "terrain", kind: "info", text });
}

async function survey(signal: AbortSignal): Promise<void> {
  await prepared;
  for (let done = 0, left = 1; left > 0 && !signal.aborted; ) {
    const asked = new Map((await synced()).stations.map((station) => [station.id, station]));
    const reply = await engine.job(
      "terrain.survey_batch",
      {},
      {
        signal,
        supplyTiles,
        onProgress: ({ label, fraction }) => {
          terrainProgress.value = { label, fraction: done ? done / (done + left) : fraction };
        },
      },
    );
    // A reply counts only for a station that is still the one it was asked about.
    const fresh = reply.stations.filter(({ id }) => stationsById.peek().get(id) === asked.get(id));
    if (fresh.length) study.value = withStations(fresh);
    done += fresh.length;
    left = reply.left + reply.stations.length - fresh.length;
  }
}

export function followTerrain(): void {
  effect(() => {
    engine.generation.value;
    prepared = Promise.allSettled(terrainFiles.peek().map(sendFile));
  });
  effect(() => {
    for (const input of [engine.generation, attempts]) input.value;
    const name = tilesOn.value ? `Terrarium tiles, zoom 10, from ${tileHost.value}` : null;
    prepared = Promise.allSettled([
      prepared,
      untracked(() => engine.call("terrain.use_tiles", { name })),
    ]);
  });

  let running: AbortController | undefined;
  effect(() => {
    for (const input of [edits, openings, attempts, tilesOn, engine.generation]) input.value;
    running?.abort();
    running = undefined;
    terrainProgress.value = null;
  });
  effect(() => {
    for (const input of [attempts, tilesOn]) input.value;
    const shown = view.value;
    if (!hasTerrain.value || !shown || shown.dragged || shown.study !== study.peek() || running)
      return;
    if (!shown.unsurveyed) return;
    const controller = new AbortController();
    running = controller;
    terrainProgress.value = { label: "Working out the terrain", fraction: 0 };
    survey(controller.signal)
      .catch(reportUnlessInterrupted)
      .finally(() => {
        if (running !== controller) return;
        running = undefined;
        terrainProgress.value = null;
      });
  });
}
