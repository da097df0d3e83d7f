/** Fetching terrain tiles for the engine. They are fetched here so that the page's policy binds. */
import { computed } from "@preact/signals";
import { sha256 } from "../engine/buildCache";
import { engine } from "../engine/client";
import { config, siteUrl } from "../site";
import { settings } from "../state/settings";
import { terrainSources } from "../state/terrain";
import { keptGrounds } from "./keptGrounds";

const TIMEOUT_MS = 12_000;
const LARGEST_TILE_BYTES = 2_000_000;
const CACHE = "midband-terrain";
/** On a cached tile's key: which tile it is, and a digest of its bytes. */
const [TILE, DIGEST] = ["Midband-Tile", "Midband-Digest"];
const MOST_CACHED_TILES = 600;
const EQUATOR_KM = 40_030;

const ownUrl = computed(() => settings.value.terrainUrl);
export const tileUrls = computed(() => (ownUrl.value ? [ownUrl.value] : config.terrainUrls));

const address = (template: string, key: string): string => {
  const [z = "", x = "", y = ""] = key.split("/");
  const filled = template.replace("{z}", z).replace("{x}", x).replace("{y}", y);
  return new URL(filled, siteUrl("")).href;
};

export const tileHost = computed(() => new URL(address(tileUrls.value[0] ?? "", "0/0/0")).host);

function origin(url: string): string {
  try {
    return new URL(url, siteUrl("")).origin;
  } catch {
    return "";
  }
}

/** Why the page could not use an address, if it could not. */
export function urlProblem(template: string): string | null {
  if (!["{z}", "{x}", "{y}"].every((part) => template.includes(part))) {
    return "The address must have {z}, {x} and {y} in it.";
  }
  return ["", ...config.terrainUrls].map(origin).includes(origin(template))
    ? null
    : "This site's security policy allows only its own host and the one it was built for (--terrain-url).";
}

const tileCache = async (): Promise<Cache | undefined> => {
  try {
    return await caches.open(CACHE);
  } catch {
    return undefined; // storage is refused; tiles are fetched each visit
  }
};

/** A tile's bytes, or the end of a sentence that says why not. */
async function fetchTile(url: string): Promise<Uint8Array<ArrayBuffer> | string> {
  try {
    const response = await fetch(url, {
      signal: AbortSignal.timeout(TIMEOUT_MS),
      credentials: "omit",
    });
    if (!response.ok)
      return response.status === 404 ? "is missing" : `was refused (HTTP ${response.status})`;
    const bytes = new Uint8Array(await response.arrayBuffer());
    return bytes.length > 0 && bytes.length < LARGEST_TILE_BYTES ? bytes : "is corrupt";
  } catch (error) {
    const slow = error instanceof DOMException && /Timeout|Abort/.test(error.name);
    return slow ? "took too long to arrive" : "could not be downloaded";
  }
}

/** Downloads that were started before the engine asked for them, each to be used once. */
const ahead = new Map<string, ReturnType<typeof fetchTile>>();

/** Start on the tiles around a site. This is a guess; the engine says which it needs. */
export async function prefetchTiles(lat: number, lon: number): Promise<void> {
  const { zoom, tiles_km } = config.ahead;
  const [size, phi] = [2 ** zoom, (lat * Math.PI) / 180];
  const [x, y] = [
    (size * (lon + 180)) / 360,
    (size * (1 - Math.asinh(Math.tan(phi)) / Math.PI)) / 2,
  ];
  const reach = (tiles_km * size) / (EQUATOR_KM * Math.cos(phi));
  if (!settings.peek().terrainTiles || !(reach < 2)) return;
  const cache = await tileCache();
  const gap = (at: number, tile: number): number => Math.max(tile - at, at - tile - 1, 0);
  for (let i = Math.floor(x - reach); i <= x + reach; i++) {
    for (let j = Math.floor(y - reach); j <= y + reach; j++) {
      const url = address(tileUrls.peek()[0] ?? "", `${zoom}/${i}/${j}`);
      const needed = Math.hypot(gap(x, i), gap(y, j)) <= reach;
      if (needed && !(await cache?.match(url).catch(() => undefined)))
        ahead.set(url, fetchTile(url));
    }
  }
}

/** Of the cached tiles, by address. */
const digests = new Map<string, string>();

async function supply(key: string, templates: string[]): Promise<void> {
  const urls = templates.map((template) => address(template, key));
  const [home = ""] = urls;
  const cache = await tileCache();
  const add = async (data: Uint8Array<ArrayBuffer>): Promise<boolean> => {
    const digest = window.isSecureContext ? (await sha256(data)).slice(0, 16) : "";
    if (templates !== tileUrls.peek() || !settings.peek().terrainTiles) return true; // not wanted
    const isTile = await engine.call("terrain.add_tile", { key, digest }, { data });
    const request = new Request(home, { headers: { [TILE]: key, [DIGEST]: digest } });
    // A full cache costs only time.
    if (isTile && cache && digests.get(home) !== digest) keep(cache, request, data).catch(() => {});
    return isTile;
  };
  const cached = await cache
    ?.match(home)
    .then((hit) => hit?.arrayBuffer())
    .catch(() => undefined);
  if (cached && (await add(new Uint8Array(cached)))) return;
  digests.delete(home);
  let reason = "";
  for (const url of urls) {
    const tile = await (ahead.get(url) ?? fetchTile(url));
    ahead.delete(url);
    if (templates !== tileUrls.peek() || !settings.peek().terrainTiles) return;
    if (typeof tile !== "string" && (await add(tile))) return;
    reason = typeof tile === "string" ? tile : "is corrupt";
  }
  await engine.call("terrain.add_tile", { key, reason });
}

async function keep(cache: Cache, request: Request, tile: Uint8Array<ArrayBuffer>): Promise<void> {
  await cache.put(request, new Response(tile));
  for (const old of (await cache.keys()).slice(0, -MOST_CACHED_TILES)) await cache.delete(old);
}

/** Tell the engine which tiles the browser has, and what was worked out from them before. */
async function sendKept(templates: string[]): Promise<void> {
  const requests = (await (await tileCache())?.keys().catch(() => [])) ?? [];
  const grounds = Object.fromEntries(await keptGrounds());
  const held: Record<string, string> = {};
  for (const { url, headers } of requests) {
    const [key, digest] = [headers.get(TILE), headers.get(DIGEST)];
    if (!key || !digest || url !== address(templates[0] ?? "", key)) continue;
    held[key] = digest;
    digests.set(url, digest);
  }
  if (templates === tileUrls.peek())
    await engine.call("terrain.take_kept", { digests: held, grounds });
}

/** The engine forgets its terrain with each new worker, and whenever the sources change. */
const keptSent = computed(() => {
  for (const input of [engine.generation, terrainSources]) input.value;
  return sendKept(tileUrls.value).catch(() => {}); // without it, the ground is worked out again
});

const underWay = new Map<string, Promise<void>>();

/** Give the engine each tile, or the reason that it cannot have it. */
export async function supplyTiles(keys: string[]): Promise<void> {
  const templates = tileUrls.peek();
  await Promise.all([
    keptSent.peek(),
    ...keys.map((key) => {
      const name = `${templates[0]} ${key}`;
      const work =
        underWay.get(name) ?? supply(key, templates).finally(() => underWay.delete(name));
      underWay.set(name, work);
      return work;
    }),
  ]);
}
