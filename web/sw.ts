/**
 * The service worker. A release is cached whole, each file checked against its hash, or not at
 * all; it takes over only when the last page of the old one has gone, or the user asks.
 */
export {};

declare const RELEASE: { id: string; files: Record<string, string> };
declare const self: ServiceWorkerGlobalScope;

const scope = self.registration.scope;
const PREFIX = `midband-release ${scope} `;
const RELEASE_CACHE = PREFIX + RELEASE.id;
const LICENSE_CACHE = `midband-licences ${scope}`;
const MOST_LICENSE_FILES = 400;

async function sha256(response: Response): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer());
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function verified(path: string): Promise<Response> {
  for (const cache of ["default", "reload"] as const) {
    const response = await fetch(scope + path, { cache });
    if (response.ok && (await sha256(response)) === RELEASE.files[path]) {
      // Made afresh, because a page cannot be served from a response that was redirected.
      const headers = { "content-type": response.headers.get("content-type") ?? "" };
      return new Response(await response.blob(), { headers });
    }
  }
  throw new Error(`${path} does not belong to this release`);
}

async function install(): Promise<void> {
  const paths = Object.keys(RELEASE.files);
  const responses = await Promise.all(
    paths.map(async (path) => [path, await verified(path)] as const),
  );
  const cache = await caches.open(RELEASE_CACHE);
  for (const [path, response] of responses) await cache.put(scope + path, response);
}

async function activate(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== RELEASE_CACHE) await caches.delete(name);
  }
  await self.clients.claim();
}

async function fromRelease(request: Request, path: string): Promise<Response> {
  const cached = await caches
    .match(scope + path, { cacheName: RELEASE_CACHE })
    .catch(() => undefined);
  return cached ?? fetch(request);
}

/** License data is fresh when the network allows, and otherwise as last seen, and marked so. */
async function licenseFile(request: Request): Promise<Response> {
  const cache = await caches.open(LICENSE_CACHE).catch(() => undefined);
  try {
    const response = await fetch(request, { cache: "no-cache" });
    if (response.ok && cache) {
      await cache.put(request, response.clone()).catch(() => {});
      for (const old of (await cache.keys()).slice(0, -MOST_LICENSE_FILES)) await cache.delete(old);
    }
    return response;
  } catch {
    const seen = await cache?.match(request);
    if (!seen) return Response.error();
    return new Response(seen.body, { headers: { "Midband-Offline": "1" } });
  }
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", () => self.skipWaiting());
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url
    .slice(scope.length)
    .replace(/[?#].*/, "")
    .replace(/(^|\/)$/, "$1index.html");
  if (Object.hasOwn(RELEASE.files, path)) event.respondWith(fromRelease(request, path));
  else if (/^(licences|practice)\//.test(path)) event.respondWith(licenseFile(request));
});
