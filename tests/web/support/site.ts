/** A stand-in for the site's host: its license pack, the practice area, and terrain tiles. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Archives, type Filing, PRIVATE, WEEKLIES } from "./fcc";
import { fromBase64, python } from "./python";

export const SITE_URL = "http://127.0.0.1/some/path/";
export const TILE_URL = "/tiles/{z}/{x}/{y}.png";

/** It may answer a request itself. Otherwise the file is served once it has resolved. */
type Fault = (path: string) => Response | undefined | Promise<unknown>;

export const unavailable = (): Response => new Response(null, { status: 503 });

const packs = new Map<string, Promise<string>>();

function packFolder(...call: [string, ...unknown[]]): Promise<string> {
  const key = JSON.stringify(call);
  if (!packs.has(key)) packs.set(key, python(...call));
  return packs.get(key);
}

export class Site {
  pack: string | null = null;
  /** By a part of the path. */
  readonly faults = new Map<string, Fault>();

  /** `ground` is one of the `GROUNDS` of `stand_ins.py`. */
  constructor(private readonly ground = "flat") {}

  /** Publish all five weekly archives, but for some that are changed or left out. */
  async publish(day = 0, changed: Archives = {}, without: string[] = []): Promise<Site> {
    const archives = Object.entries({ ...WEEKLIES, ...changed });
    const kept = archives.filter(([name]) => !without.includes(name));
    this.pack = await packFolder("pack", kept, day);
    return this;
  }

  /** Publish the pack of the browser's journeys, which has radials, with some more licenses. */
  async publishSurveyed(day = 0, ...more: Filing[]): Promise<Site> {
    this.pack = await packFolder("surveyed_pack", [PRIVATE, ...more], day);
    return this;
  }

  async answerAtFault(path: string): Promise<Response | undefined> {
    const [, fault] = [...this.faults].find(([part]) => path.includes(part)) ?? [];
    const answer = await fault?.(path);
    return answer instanceof Response ? answer : undefined;
  }

  async answer(path: string): Promise<Response> {
    const missing = (): Response => new Response(null, { status: 404 });
    const [, key] = path.match(/^\/tiles\/(.+)\.png$/) ?? [];
    if (key) return new Response(fromBase64(await python("tile", key, this.ground)));
    const [folder, name] = path.split("/").slice(-2);
    const place = { licences: this.pack, practice: "static/practice" }[folder];
    if (!place) return missing();
    return readFile(join(place, name)).then((bytes) => new Response(bytes), missing);
  }
}
