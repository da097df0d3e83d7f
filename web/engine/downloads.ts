/** The worker's downloads of the site's own files. */

export const siteUrl = (path: string): string => new URL(`../../${path}`, self.location.href).href;
export const assetUrl = (name: string): string => new URL(name, self.location.href).href;

const networkFetch = self.fetch.bind(self);
const nameOf = (url: string): string | undefined => url.split("/").pop();

export async function download(url: string): Promise<Response> {
  // A retry must not be handed the same broken copy by the browser's cache.
  const cache = self.name === "retry" ? "reload" : "default";
  const response = await networkFetch(url, { cache }).catch(() => null);
  if (!response?.ok) {
    const status = response ? ` (HTTP ${response.status})` : "";
    throw new Error(`${nameOf(url)} could not be downloaded${status}`);
  }
  return response;
}

/** Read a response to its end, only to say how much has come. */
export async function count(response: Response, onBytes: (bytes: number) => void): Promise<void> {
  const reader = response.body?.getReader();
  try {
    for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
      onBytes(part.value.length);
    }
  } catch {
    throw new Error(`the download of ${nameOf(response.url)} was cut off`);
  }
}

export function unpacked(response: Response): Promise<ArrayBuffer> {
  const stream = response.body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer().catch(() => {
    throw new Error(`the download of ${nameOf(response.url)} was cut off`);
  });
}
