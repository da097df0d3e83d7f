/** The engine's worker: it answers the page's calls one at a time, in order. */
import type { PyodideAPI } from "pyodide";
import type { Reply, Request } from "./protocol";
import { decodeTile, openGeoTiff } from "./rasters";
import { addFullLibrary, addSpreadsheetReader, start } from "./runtime";

type Call = (name: string, json: string, data?: Uint8Array) => string;

const send = (reply: Reply): void => self.postMessage(reply);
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
  const { size, tags, cells } = await openGeoTiff(data).catch(unreadable);
  const admission = call("terrain.admit_grid", JSON.stringify({ name, size }));
  if ("error" in JSON.parse(admission)) return admission;
  return call(
    "terrain.add_geotiff",
    JSON.stringify({ name, size, tags }),
    await cells().catch(unreadable),
  );
}

async function answer(pyodide: PyodideAPI, call: Call, request: Request): Promise<string> {
  const { name, data, files } = request;
  let { json } = request;
  const extended = (more: object): string => JSON.stringify({ ...JSON.parse(json), ...more });
  if (name === "terrain.add_geotiff" && data) return addGeoTiff(call, JSON.parse(json).name, data);
  if (name === "terrain.add_tile" && data) {
    const meters = await decodeTile(data).catch(() => undefined);
    return call(name, meters ? json : extended({ reason: "is corrupt" }), meters);
  }
  if (files) json = extended({ paths: mount(pyodide, files) });
  try {
    return call(name, json, data);
  } catch (error) {
    if (!/ModuleNotFoundError/.test(String(error))) throw error;
    await (/openpyxl/.test(String(error)) ? addSpreadsheetReader : addFullLibrary)(pyodide);
    return call(name, json, data);
  }
}

let shown = 0;
const engine = start((fraction) => {
  if (fraction - shown < 0.02 && fraction < 1) return;
  shown = fraction;
  send({ kind: "loading", fraction });
}).then((pyodide): [PyodideAPI, Call] => [pyodide, pyodide.pyimport("midband.bridge.calls").call]);

let queue: Promise<unknown> = engine.then(
  () => send({ kind: "ready" }),
  (error) => send({ kind: "dead", message: causeOf(error) }),
);

self.onmessage = ({ data: request }: MessageEvent<Request>) => {
  queue = queue.then(async () => {
    try {
      send({ kind: "answer", id: request.id, json: await answer(...(await engine), request) });
    } catch (error) {
      const fatal = error instanceof Object && "pyodide_fatal_error" in error;
      const message = causeOf(error);
      send(fatal ? { kind: "dead", message } : { kind: "fault", id: request.id, message });
    }
  });
};
