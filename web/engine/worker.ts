/**
 * The engine's worker: it answers calls one at a time, in order. It serves one page or, as a shared
 * worker, every embed on a page.
 */
import type { PyodideAPI } from "pyodide";
import type { Calls } from "./contracts";
import { LEAVING, type Reply, type Request } from "./protocol";
import { decodeTile, openGeoTiff } from "./rasters";
import { addPart, addSpreadsheetReader, missingPart, partFor, prefetch } from "./runtime";
import { isRestored, startQuickly } from "./snapshot";

type Call = (name: string, json: string, data?: Uint8Array) => string;
interface Bridge {
  call: (client: number, name: string, json: string, data?: Uint8Array) => string;
  leave: (client: number) => void;
}
interface Port {
  postMessage: (reply: Reply) => void;
  onmessage: ((event: MessageEvent) => void) | null;
}

/** The last line of a Python traceback says what went wrong. */
const causeOf = (error: unknown): string =>
  String(error instanceof Error ? error.message : error)
    .trim()
    .split("\n")
    .pop() ?? "";
let mounts = 0;

/** Files are read from the user's disk in slices, never copied whole into memory. */
function mount(pyodide: PyodideAPI, files: File[]): string[] {
  return files.map((file) => {
    const folder = `/files/${mounts++}`;
    pyodide.FS.mkdirTree(folder);
    pyodide.FS.mount(pyodide.FS.filesystems.WORKERFS, { files: [file] }, folder);
    return `${folder}/${file.name}`;
  });
}

async function addGeoTiff(call: Call, name: string, data: Uint8Array): Promise<string> {
  const unreadable = (error: unknown): never => {
    throw new Error(`${name}: cannot be read as a GeoTIFF (${causeOf(error)})`);
  };
  const { size, bands, bits, tags, cells } = await openGeoTiff(data).catch(unreadable);
  const { metadata } = tags;
  const header: Calls["elevations.admit"]["args"] = { name, size, bands, bits, metadata };
  const admission = call("elevations.admit", JSON.stringify(header));
  if ("error" in JSON.parse(admission)) return admission;
  const grid: Calls["elevations.add_geotiff"]["args"] = { name, size, tags };
  return call("elevations.add_geotiff", JSON.stringify(grid), await cells().catch(unreadable));
}

async function answer(pyodide: PyodideAPI, call: Call, request: Request): Promise<string> {
  const { name, data, files } = request;
  let { json } = request;
  const extended = (more: object): string => JSON.stringify({ ...JSON.parse(json), ...more });
  await addPart(pyodide, partFor(name));
  if (name === "elevations.add_geotiff" && data) {
    return addGeoTiff(call, JSON.parse(json).name, data);
  }
  if (name === "terrain.add_tile" && data) {
    const meters = await decodeTile(data).catch(() => undefined);
    return call(name, meters ? json : extended({ reason: "is corrupt" }), meters);
  }
  if (files) json = extended({ paths: mount(pyodide, files) });
  for (let hasReader = false; ; ) {
    try {
      return call(name, json, data);
    } catch (error) {
      const [cause, part] = [causeOf(error), missingPart()];
      if (!/^(ModuleNotFound|Import)Error/.test(cause) || name === "calls.step") throw error;
      if (/openpyxl/.test(cause) && !hasReader) {
        hasReader = true;
        await addSpreadsheetReader(pyodide);
      } else if (part) await addPart(pyodide, part);
      else throw error;
    }
  }
}

const ports = new Set<Port>();
let news: Reply = { kind: "loading", fraction: 0 };
let clients = 0;

/** Tell every page, and any that comes later. A worker that has died makes way for a new one. */
function tellAll(reply: Reply): void {
  news = reply;
  for (const port of ports) port.postMessage(reply);
  if (reply.kind === "dead" && ports.size) self.close();
}

const engine = startQuickly((fraction) => {
  if (news.kind === "loading" && (fraction === 1 || fraction - news.fraction >= 0.1)) {
    tellAll({ kind: "loading", fraction });
  }
}).then((pyodide): [PyodideAPI, Bridge] => [pyodide, pyodide.pyimport("midband.bridge.calls")]);

let queue: Promise<unknown> = engine.then(
  () => tellAll({ kind: "ready", restored: isRestored }),
  (error) => tellAll({ kind: "dead", message: causeOf(error) }),
);

async function reply(port: Port, client: number, request: Request): Promise<void> {
  try {
    const [pyodide, bridge] = await engine;
    const call: Call = (name, json, data) => bridge.call(client, name, json, data);
    port.postMessage({
      kind: "answer",
      id: request.id,
      json: await answer(pyodide, call, request),
    });
  } catch (error) {
    const message = causeOf(error);
    const fatal = error instanceof Object && "pyodide_fatal_error" in error;
    if (fatal) tellAll({ kind: "dead", message });
    else port.postMessage({ kind: "fault", id: request.id, message });
  }
}

function serve(port: Port): void {
  const client = clients++;
  ports.add(port);
  port.postMessage(news);
  port.onmessage = ({ data: request }: MessageEvent<Request | typeof LEAVING>) => {
    if (request === LEAVING) {
      ports.delete(port);
      queue = queue.then(async () => (await engine)[1].leave(client)).catch(() => {});
      return;
    }
    prefetch(partFor(request.name));
    queue = queue.then(() => reply(port, client, request));
  };
}

if ("onconnect" in self) {
  self.addEventListener("connect", (event) => (event as MessageEvent).ports.forEach(serve));
} else {
  serve(self as unknown as Port);
}
