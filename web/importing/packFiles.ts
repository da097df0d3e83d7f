/** The license data at hand: fetching the packs' files, and handing those to the engine. */
import { computed, signal } from "@preact/signals";
import { engine, FilesWanted } from "../engine/client";
import type { AtHand, Origin } from "../engine/contracts";
import { config, fetchBytes, messageOf, siteUrl } from "../site";
import { study } from "../state/study";
import { isSlow, ownFile, ownPack, readOwnPack } from "./ownPack";

const INDEX = "index.json";
const KM_PER_DEGREE = 111.2;
const FOLDERS = { site: "licences", practice: "practice" };

/** Whether this site or this browser has FCC licenses. */
export const hasFccData = computed(() => config.pack || ownPack.value !== null);
export const isPractice = computed(() => study.value.sources?.some((s) => s.made_up) ?? false);
/** Whether there is a pack that could give the open study its licenses. */
export const hasPack = computed(() => hasFccData.value || isPractice.value);
/** The date of the newest FCC data that was last found to be at hand. */
export const offeredDate = signal<string | null>(null);
/** Changes whenever the FCC data at hand is found to be other than it was. */
export const offeredStamp = signal("");

/** Downloads that were started before the engine asked for them, each to be used once. */
const ahead = new Map<string, ReturnType<typeof fetchBytes>>();

/** Whether the service worker gave the last index from its store, as the site was out of reach. */
let isOffline = false;

function noteIfStale({ headers }: Response): void {
  isOffline = headers.has("Midband-Offline");
}

function fetchFile(origin: Origin, name: string): ReturnType<typeof fetchBytes> {
  if (origin === "browser") return ownFile(name);
  const url = siteUrl(`${FOLDERS[origin]}/${name}`);
  const bytes = ahead.get(url) ?? fetchBytes(url, name === INDEX ? noteIfStale : undefined);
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

/** What is at hand, and why any of it could not be had. */
export interface Found {
  at_hand: AtHand;
  problem: string | null;
}

export const NOTHING: AtHand = { packs: [], extracts: [] };

async function open(origin: Origin): Promise<[date: string, index: string]> {
  const data = await fetchFile(origin, INDEX);
  const index = new TextDecoder().decode(data);
  return [await engine.call("packs.open_pack", { origin }, { data }), index];
}

/** Give the engine the indexes, as they now are, of the practice area or of all the FCC data. */
export async function lookForData(practice = isPractice.peek()): Promise<Found> {
  const own = practice ? null : await readOwnPack();
  const real: (Origin | false | null)[] = [config.pack && "site", own && "browser"];
  const origins: Origin[] = practice ? ["practice"] : real.filter((one): one is Origin => !!one);
  const opened = await Promise.allSettled(origins.map(open));
  const failure = opened.find((outcome) => outcome.status === "rejected");
  const offline = origins.includes("site") && isOffline ? "this site could not be reached" : null;
  const slow = !practice && isSlow ? "this browser's storage did not answer" : null;
  const problem = failure ? messageOf(failure.reason) : (offline ?? slow);
  if (!practice) {
    const found = opened.flatMap((one) => (one.status === "fulfilled" ? [one.value] : []));
    offeredDate.value =
      found
        .map(([date]) => date)
        .sort()
        .at(-1) ?? null;
    offeredStamp.value = JSON.stringify([found, own?.loose, problem]);
  }
  const packs = origins.filter((_, i) => opened[i]?.status === "fulfilled");
  return { at_hand: { packs, extracts: own?.loose ?? [] }, problem };
}

async function addFiles(
  { origin, names }: FilesWanted,
  onShare?: (share: number) => void,
): Promise<void> {
  let done = 0;
  const outcomes = await Promise.allSettled(
    names.map(async (name) => {
      await engine.call("packs.add_file", { name }, { data: await fetchFile(origin, name) });
      onShare?.(++done / names.length);
    }),
  );
  // Only once all have ended, or a late one would report progress on work that had been given up.
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}

/** Ask the engine something, and supply the packs' files for as long as it wants more. */
export async function withFiles<T>(
  ask: () => Promise<T>,
  onShare?: (share: number) => void,
): Promise<T> {
  for (;;) {
    try {
      return await ask();
    } catch (error) {
      if (!(error instanceof FilesWanted)) throw error;
      await addFiles(error, onShare);
    }
  }
}
