/** Terrain arriving by itself: surveys whichever stations the engine says are waiting. */
import { computed, effect, untracked } from "@preact/signals";
import { engine } from "../engine/client";
import type { Station } from "../engine/contracts";
import {
  addSurveys,
  change,
  dropFailedSurveys,
  edits,
  isFitted,
  openings,
  stationsById,
  withStations,
} from "../state/study";
import { withoutTerrain } from "../state/surveys";
import { inputs, synced } from "../state/sync";
import {
  attempts,
  hasTerrain,
  sendTerrainFile,
  terrainFiles,
  terrainSources,
} from "../state/terrain";
import { notify, reportUnlessInterrupted, terrainProgress } from "../state/ui";
import { awaitsTerrain, view } from "../state/view";
import { supplyTiles } from "./tiles";

export const isTerrainFile = ({ name }: File): boolean =>
  /\.(hgt|tiff?)$|\.hgt\.(zip|gz)$|^[NS]\d\d[EW]\d{3}.*\.zip$/i.test(name);

/** Try again for every station that terrain failed. */
export function retryTerrain(): void {
  attempts.value++;
}

export const recomputeTerrain = (station: Station): void =>
  change(withStations([withoutTerrain(station)]));

export async function addTerrainFile(file: File): Promise<void> {
  await sendTerrainFile(file);
  terrainFiles.value = [...terrainFiles.peek().filter(({ name }) => name !== file.name), file];
  const text = `Using ${file.name} for terrain. Stations that it covers are surveyed again.`;
  notify({ topic: "terrain", kind: "info", text });
}

async function survey(signal: AbortSignal): Promise<void> {
  for (let done = 0, left = 1; left > 0 && isFitted.peek() && !signal.aborted; ) {
    const { study: asked } = (await synced()).inputs;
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
    const held = new Set(asked.stations);
    const fresh = reply.stations.flatMap((after): [Station, Station][] => {
      const before = stationsById.peek().get(after.id);
      return before && held.has(before) ? [[before, after]] : [];
    });
    addSurveys(fresh);
    done += fresh.length;
    left = reply.left + reply.stations.length - fresh.length;
  }
}

export function followTerrain(): void {
  let running: AbortController | undefined;
  let sources = terrainSources.peek();
  effect(() => {
    openings.value; // a study that was saved with a failure is tried again, if there is terrain
    const isChanged = sources !== terrainSources.value;
    sources = terrainSources.value;
    if (isChanged || hasTerrain.peek()) untracked(dropFailedSurveys);
  });
  effect(() => {
    for (const input of [edits, openings, terrainSources, engine.generation]) input.value;
    running?.abort();
    running = undefined;
    terrainProgress.value = null;
  });
  const isDue = computed(() => {
    const shown = view.value;
    return awaitsTerrain.value && shown?.inputs === inputs.value && !shown.dragged && shown;
  });
  effect(() => {
    if (!isDue.value || !isFitted.value || running) return;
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
