/** What earlier releases stored, from `tests/frozen/`. */
import { readdirSync, readFileSync } from "node:fs";
import { Profile } from "./profile";
import { fromBase64 } from "./python";
import { Site } from "./site";

export const FROZEN_RELEASES = readdirSync("tests/frozen").filter((name) => /^\d+$/.test(name));

export const frozen = (folder: string, name: string) =>
  JSON.parse(readFileSync(`tests/frozen/${folder}/${name}`, "utf8"));

/** A browser that holds a release's imported pack, at a site with no data of its own. */
export async function withFrozenPack(folder: string): Promise<Profile> {
  const { database, store, summary, files_base64 } = frozen(folder, "browser-pack.json");
  const files = Object.entries<string>(files_base64).map(([name, text]) => [
    name,
    fromBase64(text),
  ]);
  const profile = new Profile(new Site());
  await profile.store(database, store, { ...Object.fromEntries(files), summary });
  return profile;
}
