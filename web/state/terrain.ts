/** The third input: where terrain comes from. */
import { computed, signal } from "@preact/signals";
import { engine } from "../engine/client";
import { fileBytes } from "../site";
import { settings } from "./settings";
import { lesson } from "./ui";

const LARGEST_FILE_MB = 500;

export const terrainFiles = signal<File[]>([]);
/** A lesson goes without terrain unless it asks, so that its figures are the same for everyone. */
export const mayUseTerrain = computed(() => !lesson.value || lesson.value.terrain === true);
export const tilesOn = computed(() => settings.value.terrainTiles && mayUseTerrain.value);
export const hasTerrain = computed(
  () => tilesOn.value || (terrainFiles.value.length > 0 && mayUseTerrain.value),
);
/** Rises when tiles that failed are to be tried again. */
export const attempts = signal(0);
const tileUrl = computed(() => settings.value.terrainUrl);

/** It is a new object whenever the sources change, or are to be tried again. */
export const terrainSources = computed(() => ({
  tiles: tilesOn.value,
  files: mayUseTerrain.value && terrainFiles.value.length > 0,
  others: [terrainFiles.value, tileUrl.value, attempts.value],
}));

export async function sendTerrainFile(file: File): Promise<void> {
  const call = /\.tiff?$/i.test(file.name) ? "elevations.add_geotiff" : "elevations.add_hgt";
  await engine.call(call, { name: file.name }, { data: await fileBytes(file, LARGEST_FILE_MB) });
}
