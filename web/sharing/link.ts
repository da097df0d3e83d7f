/** Share links, in and out. */
import { signal } from "@preact/signals";
import { engine } from "../engine/client";
import type { Link } from "../engine/contracts";
import { siteUrl } from "../site";
import { synced } from "../state/sync";

/** The link that the open study came from. */
export const sharedLink = signal<Link | null>(null);

export const hasLink = (): boolean => location.hash.startsWith("#study");
export const readLink = (): Promise<Link> =>
  engine.call("documents.open_link", { fragment: location.hash });

/** What follows the # in the open study's link; null if its proposal alone is too large. */
export async function linkFragment(): Promise<string | null> {
  await synced();
  return engine.call("exporting.link");
}

export const linkTo = (fragment: string): string => `${siteUrl("")}#${fragment}`;
