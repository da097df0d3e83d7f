/** Fetching the license pack's files, and handing them to the engine. */
import { signal } from "@preact/signals";
import { engine } from "../engine/client";
import { config, fetchBytes, siteUrl } from "../site";

const INDEX = "index.json";
const KM_PER_DEGREE = 111.2;

export const packDate = signal<string | null>(null);

/** Downloads that were started before the engine asked for them, each to be used once. */
const ahead = new Map<string, ReturnType<typeof fetchBytes>>();

function fetchFile(name: string): ReturnType<typeof fetchBytes> {
  const bytes = ahead.get(name) ?? fetchBytes(siteUrl(`licences/${name}`));
  ahead.delete(name);
  return bytes;
}

function fetchAhead(name: string): ReturnType<typeof fetchBytes> {
  const bytes = fetchFile(name);
  ahead.set(name, bytes);
  bytes.catch(() => ahead.delete(name));
  return bytes;
}

/** Start on the cells around a site, or else on the directory. The engine says what it needs. */
export async function prefetchPack(site?: [lat: number, lon: number]): Promise<void> {
  if (!config.pack) return;
  const index = JSON.parse(new TextDecoder().decode(await fetchAhead(INDEX)));
  const names: unknown[] = [index.unplaced, site ? null : index.directory];
  for (const [cell, name] of site ? Object.entries(index.cells) : []) {
    const [[lat = 0, lon = 0], [south = 0, west = 0]] = [site ?? [], cell.split("_").map(Number)];
    const across = (west + 0.5 - lon) * Math.cos(((south + 0.5 + lat) * Math.PI) / 360);
    if (KM_PER_DEGREE * Math.hypot(south + 0.5 - lat, across) < config.ahead.cells_km) {
      names.push(name);
    }
  }
  for (const name of names)
    if (typeof name === "string" && /^[\w.-]+$/.test(name)) fetchAhead(name);
}

/** Give the engine the index as it now is. Resolves with the files that the proposal lacks. */
export async function openPack(): Promise<string[]> {
  const { date, wanted } = await engine.call(
    "licenses.open_pack",
    {},
    { data: await fetchFile(INDEX) },
  );
  packDate.value = date;
  return wanted;
}

export async function addFiles(names: string[], onShare?: (share: number) => void): Promise<void> {
  let done = 0;
  await Promise.all(
    names.map(async (name) => {
      const call = name.startsWith("directory.") ? "starting.add_directory" : "licenses.add_part";
      await engine.call(call, { name }, { data: await fetchFile(name) });
      onShare?.(++done / names.length);
    }),
  );
}
