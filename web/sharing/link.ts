/** Share links, in and out. */
import { signal } from "@preact/signals";
import { engine } from "../engine/client";
import type { Link } from "../engine/contracts";
import { openPack } from "../importing/packFiles";
import { siteUrl } from "../site";
import { study } from "../state/study";
import { synced } from "../state/view";

/** The link that the open study came from. */
export const sharedLink = signal<Link | null>(null);

export const hasLink = (): boolean => location.hash.startsWith("#study");
export const readLink = (): Promise<Link> =>
  engine.call("documents.open_link", { fragment: location.hash });

/** What follows the # in the open study's link; null if its proposal alone is too large. */
export async function linkFragment(): Promise<string | null> {
  await synced();
  const fromPack = study.peek().sources?.some(({ kind }) => kind === "pack");
  const pack = fromPack ? await openPack().catch(() => null) : null;
  return engine.call("exporting.link", { origin: pack?.origin ?? null });
}

export const linkTo = (fragment: string): string => `${siteUrl("")}#${fragment}`;
