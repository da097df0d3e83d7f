/**
 * The license pack that the visitor has imported, in this browser's IndexedDB: each file under its
 * name, with the extracts of the archives, from which a daily file brings it forward.
 */
import { signal } from "@preact/signals";
import { clear, createStore, get, promisifyRequest, type UseStore } from "idb-keyval";
import type { OfferedPack, PackFile } from "../engine/contracts";
import { bytesOf } from "../kit/format";
import { embedded } from "../site";
import { looks } from "../state/licenses";

const FORMAT = 1;
const SUMMARY_KEY = "summary";
const READ_TIMEOUT_MS = 3000;

type Bytes = Uint8Array<ArrayBuffer>;

export interface OwnPack extends Omit<OfferedPack, "kept" | "loose" | "areas"> {
  format: number;
  loose?: string[];
  /** The size of each file, by name. */
  sizes: Record<string, number>;
}

export const ownPack = signal<OwnPack | null>(null);
/** Where storage is refused, the files are held here for this visit. */
export const unsavedFiles = signal<Map<string, Bytes> | null>(null);

/** Tells the other tabs when the stored pack changes. */
const news = embedded ? null : new BroadcastChannel("midband-pack");
news?.addEventListener("message", () => {
  looks.value++;
  readOwnPack().then(() => looks.value++);
});

let opened: UseStore | undefined;
function store(): UseStore {
  opened ??= createStore("midband-pack", "files");
  return opened;
}

/** Whether storage did not answer the last look in time, so that it may hold anything. */
export let isSlow = false;

/** Look at what is stored, which another tab may have changed. */
export async function readOwnPack(): Promise<OwnPack | null> {
  if (embedded || unsavedFiles.peek()) return ownPack.peek();
  const slow = new Promise<"slow">((resolve) => setTimeout(resolve, READ_TIMEOUT_MS, "slow"));
  const read = (async () => get<OwnPack>(SUMMARY_KEY, store()))().catch(() => undefined);
  const stored = await Promise.race([read, slow]);
  isSlow = stored === "slow";
  if (stored === "slow") {
    read.then(readOwnPack).then(() => looks.value++);
    return ownPack.peek();
  }
  const found = stored?.format === FORMAT && stored.sizes ? stored : null;
  if (JSON.stringify(found) !== JSON.stringify(ownPack.peek())) ownPack.value = found;
  return found;
}

export async function ownFile(name: string): Promise<Bytes> {
  const bytes = unsavedFiles.peek()?.get(name) ?? (await get<Bytes>(name, store()));
  if (!bytes) throw new Error(`${name} is missing from this browser's FCC data; import it again`);
  return bytes;
}

async function extractNames(): Promise<string[]> {
  const names = Object.keys((await readOwnPack())?.sizes ?? {});
  if (isSlow) throw new Error("This browser's storage did not answer; try again");
  return names.filter((name) => name.endsWith(".gz"));
}

/** A pack on its way from the engine. The stored one is untouched until it is kept. */
export class Draft {
  private readonly files = new Map<string, Bytes>();
  private madeFrom: string[] = [];

  /** The stored extracts, which it is to be made from. */
  async extracts(): Promise<File[]> {
    this.madeFrom = await extractNames();
    return Promise.all(this.madeFrom.map(async (name) => new File([await ownFile(name)], name)));
  }

  add(file: PackFile): void {
    this.files.set(file.name, bytesOf(file));
  }

  file(name: string): Bytes | undefined {
    return this.files.get(name);
  }

  /** Replace the stored pack in one step. Resolves with whether the browser could store it. */
  async keep({ kept, areas, ...offered }: OfferedPack): Promise<boolean> {
    if (String(await extractNames()) !== String(this.madeFrom)) {
      throw new Error("Another tab has changed this browser's FCC data; import these files again");
    }
    for (const name of kept) this.files.set(name, await ownFile(name));
    const sizes = Object.fromEntries([...this.files].map(([name, { length }]) => [name, length]));
    const summary: OwnPack = { ...offered, format: FORMAT, sizes };
    const write = async (): Promise<unknown> =>
      store()("readwrite", (table) => {
        try {
          table.clear();
          for (const [name, bytes] of this.files) table.put(bytes, name);
          table.put(summary, SUMMARY_KEY);
        } catch (error) {
          table.transaction.abort();
          throw error;
        }
        return promisifyRequest(table.transaction);
      });
    const saved = await write().then(
      () => true,
      () => false,
    );
    [unsavedFiles.value, ownPack.value] = [saved ? null : this.files, summary];
    news?.postMessage("changed");
    return saved;
  }
}

export async function removeOwnPack(): Promise<void> {
  const remove = async (): Promise<void> => clear(store());
  await (unsavedFiles.peek() ? remove().catch(() => {}) : remove());
  [unsavedFiles.value, ownPack.value] = [null, null];
  looks.value++;
  news?.postMessage("changed");
}

export const sizeWords = ({ sizes }: OwnPack): string => {
  const megabytes = Object.values(sizes).reduce((sum, size) => sum + size, 0) / 1e6;
  return `${Math.max(0.1, megabytes).toFixed(megabytes < 10 ? 1 : 0)} MB`;
};
