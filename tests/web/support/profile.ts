/** One visitor's browser: what its tabs share, and what a test can make go wrong in it. */
import "fake-indexeddb/auto";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import type { Settings } from "../../../web/state/settings";
import type { Site } from "./site";

export class WebStorage extends Map<string, string> {
  getItem = (key: string): string | null => this.get(key) ?? null;
  setItem = (key: string, value: string): unknown => this.set(key, value);
  removeItem = (key: string): unknown => this.delete(key);
}

export interface Options {
  settings?: Partial<Settings>;
  /** Changes each window before the page's script runs in it. */
  prepare?: (window: Window & typeof globalThis) => void;
}

/** More turns of the event loop than any of the page's exchanges with IndexedDB takes. */
const QUIET_TURNS = 100;

export class Profile {
  readonly indexedDB = new IDBFactory();
  readonly localStorage = new WebStorage();
  readonly channels = new Set<EventTarget>();
  /** Script errors, and calls that crashed the engine. Any of them fails the test. */
  readonly errors: unknown[] = [];
  engineLoads = true;
  engineHeld: Promise<unknown> | null = null;
  /** The frames and immediate timers that the tabs await. Preact runs its effects from those. */
  readonly undrawn = new Set<unknown>();
  private busy = 0;

  /** Terrain tiles are on if the site has a pack. */
  constructor(
    readonly site: Site,
    readonly options: Options = {},
  ) {
    const settings = { terrainTiles: site.pack !== null, ...options.settings };
    this.localStorage.setItem("midband.settings", JSON.stringify(settings));
  }

  /** Keep every engine from starting or answering, until the function that this gives is called. */
  holdEngine(): () => void {
    const { promise, resolve } = Promise.withResolvers<void>();
    this.engineHeld = promise;
    return resolve;
  }

  busyWith<T>(work: Promise<T>): Promise<T> {
    this.busy++;
    return work.finally(() => this.busy--);
  }

  /** Resolves once no tab awaits a frame, the engine or a download that the test is not holding. */
  async atRest(): Promise<void> {
    for (let quiet = 0; quiet < QUIET_TURNS; ) {
      quiet = this.busy || this.undrawn.size ? 0 : quiet + 1;
      await (quiet ? nextTurn() : sleep(2));
    }
  }

  /** Put entries in IndexedDB, as an earlier release or another program may have left them. */
  async store(database: string, table: string, entries: object): Promise<void> {
    const db = await this.open(database, table);
    const work = db.transaction(table, "readwrite");
    for (const [key, value] of Object.entries(entries)) work.objectStore(table).put(value, key);
    await new Promise((done) => (work.oncomplete = done));
  }

  /** Keep a table busy, until the function that this gives is called. */
  async holdTable(database: string, table: string): Promise<() => void> {
    const db = await this.open(database, table);
    const held = db.transaction(table, "readwrite").objectStore(table);
    let isFree = false;
    const again = (): void => {
      if (!isFree) held.get("none").onsuccess = again;
    };
    const free = (): void => {
      isFree = true;
    };
    again();
    onTestFinished(free);
    return free;
  }

  private open(database: string, table: string): Promise<IDBDatabase> {
    const opening = this.indexedDB.open(database);
    opening.onupgradeneeded = () => opening.result.createObjectStore(table);
    return new Promise((done) => (opening.onsuccess = () => done(opening.result)));
  }
}
