/** Where the site is, and what its build put in the page. */

interface Config {
  wheel: string;
  terrainUrls: string[];
  pack: boolean;
  /** How far from a site the engine will want the pack's cells, and tiles at what zoom. */
  ahead: { cells_km: number; tiles_km: number; zoom: number };
  lessons: { id: string; title: string }[];
}

export const assetUrl = (name: string): string => new URL(name, import.meta.url).href;
export const siteUrl = (path: string): string => assetUrl(`../../${path}`);
export const config: Config = JSON.parse(document.documentElement.dataset.config ?? "{}");

/** `pages/start.ts` has told the user that the browser is too old. */
export const tooOld = "tooOld" in document.documentElement.dataset;
export const query = new URLSearchParams(location.search);
export const embedded = "embed" in document.documentElement.dataset;
const option = (name: string): boolean =>
  embedded && query.has(name) && !["0", "false"].includes(query.get(name) ?? "");
export const readOnly = option("readonly");
export const compact = option("compact");
export const embeddedTerrain = option("terrain");

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** One of the site's own files. */
export async function fetchBytes(
  url: string,
  onResponse?: (response: Response) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const name = url.split("/").pop();
  // Of a pack, only the index keeps its name when it changes.
  const cache = name === "index.json" ? "no-cache" : "default";
  const response = await fetch(url, { cache, signal: AbortSignal.timeout(60_000) }).catch(
    () => null,
  );
  if (!response?.ok) {
    throw new Error(
      `${name} could not be downloaded${response ? ` (HTTP ${response.status})` : ""}`,
    );
  }
  onResponse?.(response);
  return new Uint8Array(await response.arrayBuffer());
}

/** One of the user's files, unless it is too large to take in. */
export async function fileBytes(file: File, limitMb: number): Promise<Uint8Array> {
  if (file.size > limitMb * 1_000_000)
    throw new Error(`${file.name}: the file is larger than the limit of ${limitMb} MB`);
  return new Uint8Array(await file.arrayBuffer());
}
