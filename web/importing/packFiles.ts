/** Choosing among the license packs, fetching their files, and handing those to the engine. */
import { computed, signal } from "@preact/signals";
import { engine } from "../engine/client";
import type { Origin } from "../engine/contracts";
import { config, fetchBytes, siteUrl } from "../site";
import { study } from "../state/study";
import { ownFile, ownPack, readOwnPack } from "./ownPack";

const INDEX = "index.json";
const KM_PER_DEGREE = 111.2;
const FOLDERS = { site: "licences", practice: "practice" };

/** Whether this site or this browser has FCC licenses. */
export const hasFccData = computed(() => config.pack || ownPack.value !== null);
export const isPractice = computed(() => study.value.sources?.some((s) => s.made_up) ?? false);
/** Whether there is a pack that could give the open study its licenses. */
export const hasPack = computed(() => hasFccData.value || isPractice.value);
/** The FCC data that was last found to be on offer. */
export const offeredPack = signal<{ origin: Origin; date: string } | null>(null);

/** Downloads that were started before the engine asked for them, each to be used once. */
const ahead = new Map<string, ReturnType<typeof fetchBytes>>();

function fetchFile(origin: Origin, name: string): ReturnType<typeof fetchBytes> {
  if (origin === "browser") return ownFile(name);
  const url = siteUrl(`${FOLDERS[origin]}/${name}`);
  const bytes = ahead.get(url) ?? fetchBytes(url);
  ahead.delete(url);
  return bytes;
}

function fetchAhead(name: string): ReturnType<typeof fetchBytes> {
  const [url, bytes] = [siteUrl(`${FOLDERS.site}/${name}`), fetchFile("site", name)];
  ahead.set(url, bytes);
  bytes.catch(() => ahead.delete(url));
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

export interface OpenPack {
  origin: Origin;
  date: string;
  /** The files that the proposal lacks. */
  wanted: string[];
}

async function open(origin: Origin): Promise<OpenPack> {
  const data = await fetchFile(origin, INDEX);
  return { origin, ...(await engine.call("licenses.open_pack", { origin }, { data })) };
}

async function openFccPack(): Promise<OpenPack | null> {
  if (!(await readOwnPack())) return config.pack ? open("site") : null;
  const own = await open("browser");
  const site = config.pack && (await open("site").catch(() => null));
  return site && (await engine.call("licenses.better_pack")) === "site" ? site : own;
}

/** Give the engine the index, as it now is, of the practice area or of the best FCC data. */
export async function openPack(practice = isPractice.peek()): Promise<OpenPack | null> {
  if (practice) return open("practice");
  const found = await openFccPack();
  offeredPack.value = found;
  return found;
}

export async function addFiles(
  origin: Origin,
  names: string[],
  onShare?: (share: number) => void,
): Promise<void> {
  let done = 0;
  const outcomes = await Promise.allSettled(
    names.map(async (name) => {
      const call = name.startsWith("directory.") ? "starting.add_directory" : "licenses.add_part";
      await engine.call(call, { name }, { data: await fetchFile(origin, name) });
      onShare?.(++done / names.length);
    }),
  );
  // Only once all have ended, or a late one would report progress on work that had been given up.
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}
