/**
 * What this build of the site has worked out and keeps for the next visit. A file is given back
 * only to the same build, and only while it matches its hash. Losing one costs only time.
 */

const HASH = "Midband-Sha256";

export async function sha256(bytes: BufferSource): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", bytes);
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** `url` is in the folder of assets, whose name is a digest of the build. */
const cacheName = (url: string): string => `midband-worked-out ${new URL("../..", url)}`;

async function match(url: string): Promise<Response | undefined> {
  try {
    return await caches.match(url, { cacheName: cacheName(url) });
  } catch {
    return undefined; // storage is refused
  }
}

export async function forget(url: string): Promise<void> {
  try {
    await (await caches.open(cacheName(url))).delete(url);
  } catch {
    // Storage is refused, so nothing was kept.
  }
}

export async function kept(url: string): Promise<ArrayBuffer | undefined> {
  const response = await match(url);
  const bytes = await response?.arrayBuffer().catch(() => undefined);
  if (bytes && (await sha256(bytes)) === response?.headers.get(HASH)) return bytes;
  if (response) await forget(url);
  return undefined;
}

/** False too where storage is refused, since nothing could then be kept. */
export async function isAwaited(url: string): Promise<boolean> {
  try {
    return !(await (await caches.open(cacheName(url))).match(url));
  } catch {
    return false;
  }
}

/** Keep a file, and drop those of other builds. */
export async function keep(url: string, bytes: BufferSource): Promise<void> {
  const [cache, build] = [await caches.open(cacheName(url)), new URL(".", url).href];
  for (const old of await cache.keys()) if (!old.url.startsWith(build)) await cache.delete(old);
  await cache.put(url, new Response(bytes, { headers: { [HASH]: await sha256(bytes) } }));
}
