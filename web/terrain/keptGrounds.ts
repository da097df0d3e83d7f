/**
 * The ground along each site's radials, kept between visits. The engine's key for each names the
 * position and the content of every tile, so an entry can go unused but cannot go stale.
 */
import { keep, kept } from "../engine/buildCache";
import { engine } from "../engine/client";
import { assetUrl, embedded } from "../site";

/** About 1,000 sites. The oldest are dropped. */
const MOST_BYTES = 4_000_000;
const SAVE_AFTER_MS = 500;
const url = assetUrl("grounds");

let grounds: Promise<Map<string, string>> | undefined;
let isDue = false;

export function keptGrounds(): Promise<Map<string, string>> {
  grounds ??= kept(url).then(
    (bytes) => new Map(bytes ? JSON.parse(new TextDecoder().decode(bytes)) : []),
  );
  return grounds;
}

async function add(fresh: [string, string][]): Promise<void> {
  const all = await keptGrounds();
  for (const [key, text] of fresh) all.set(key, text);
  if (isDue) return;
  isDue = true;
  setTimeout(() => {
    isDue = false;
    let bytes = 0;
    for (const [key, text] of [...all].reverse()) {
      bytes += key.length + text.length;
      if (bytes > MOST_BYTES) all.delete(key);
    }
    keep(url, new TextEncoder().encode(JSON.stringify([...all]))).catch(() => {});
  }, SAVE_AFTER_MS);
}

engine.onGrounds = (fresh) => {
  if (!embedded && Object.keys(fresh).length) add(Object.entries(fresh));
};
