/**
 * The only use of Pyodide's memory snapshots, whose API is private. A worker that serves no page,
 * and so has seen no study, saves its memory once the engine is imported. Later workers start from
 * that, or in the usual way if it is missing or will not load.
 */
import type { PyodideAPI } from "pyodide";
import { forget, keep, kept } from "./buildCache";
import { assetUrl } from "./downloads";
import { SNAPSHOT } from "./protocol";
import { addPart, noteAdded, preload, start } from "./runtime";

const url = assetUrl(SNAPSHOT);
const PART = "finder"; // with more, the memory would grow, and Pyodide restores only its first size
const BLOCK = 65_536;

/** Half the memory is zeros. The file has its length, a flag for each block, and those in use. */
function withoutZeros(memory: Uint8Array): Promise<ArrayBuffer> {
  const starts = Array.from({ length: Math.ceil(memory.length / BLOCK) }, (_, i) => i * BLOCK);
  const blocks = starts.map((at) => memory.slice(at, at + BLOCK));
  const inUse = Uint8Array.from(blocks, (block) => Number(block.some(Boolean)));
  const used = blocks.filter((_, i) => inUse[i]);
  return new Blob([Uint32Array.of(memory.length), inUse, ...used]).arrayBuffer();
}

function withZeros(file: ArrayBuffer): Uint8Array {
  const memory = new Uint8Array(new Uint32Array(file, 0, 1)[0] ?? 0);
  const inUse = new Uint8Array(file, 4, Math.ceil(memory.length / BLOCK));
  let used = new Uint8Array(file, 4 + inUse.length);
  inUse.forEach((isUsed, i) => {
    if (!isUsed) return;
    memory.set(used.subarray(0, BLOCK), i * BLOCK);
    used = used.subarray(BLOCK);
  });
  return memory;
}

export async function makeSnapshot(): Promise<void> {
  const options = { more: { _makeSnapshot: true }, needsLibrary: true };
  const pyodide = await start(() => {}, Promise.resolve(options));
  await addPart(pyodide, PART);
  preload(pyodide);
  await keep(url, await withoutZeros(pyodide.makeMemorySnapshot()));
}

export let isRestored = false;

export async function startQuickly(onProgress: (fraction: number) => void): Promise<PyodideAPI> {
  const usual = { more: {}, needsLibrary: true };
  const choose = async (): Promise<typeof usual> => {
    if (self.name === "retry") await forget(url); // it may be why the last worker failed
    const file = await kept(url);
    isRestored = file !== undefined;
    return file ? { more: { _loadSnapshot: withZeros(file) }, needsLibrary: false } : usual;
  };
  try {
    const pyodide = await start(onProgress, choose());
    if (isRestored) noteAdded(PART);
    return pyodide;
  } catch (error) {
    if (!isRestored) throw error;
    isRestored = false;
    await forget(url);
    return start(onProgress, Promise.resolve(usual));
  }
}
