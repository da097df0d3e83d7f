/** Starting Pyodide in the worker, and adding to it on demand. */
import { loadPyodide, type PyodideAPI } from "pyodide";
import { assetUrl, count, download, siteUrl, unpacked } from "./downloads";
import { withFiles } from "./wasm";

declare const RUNTIME: {
  bytes: number;
  lock: string;
  /** The bridge's modules in the first two parts, and the modules that cannot wait for a part. */
  parts: Record<"boot" | "finder" | "always", string[]>;
  spreadsheetWheels: string[];
};

/** What can be added to the engine's first part. Each needs those before it. */
const PARTS = ["finder", "counties", "more", "stock"] as const;
export type Part = (typeof PARTS)[number];

const QUICK_MS = 500;

const upTo = (part: Part | null): Part[] => PARTS.slice(0, part ? PARTS.indexOf(part) + 1 : 0);
const downloads = new Map<Part, Promise<ArrayBuffer>>();

/** Start Pyodide on the trimmed library, watching the two large downloads. */
export function start(
  onProgress: (fraction: number) => void,
  options: Promise<{ more: object; needsLibrary: boolean }>,
): Promise<PyodideAPI> {
  return new Promise((resolve, reject) => {
    let [bytes, isOverdue] = [0, false];
    const copies: Response[] = [];
    const watch = (copy: Response): void =>
      void count(copy, (more) => {
        bytes += more;
        onProgress(Math.min(1, bytes / RUNTIME.bytes));
      }).catch(reject);
    const watched = async (url: string): Promise<Response> => {
      const response = await download(url);
      if (isOverdue) watch(response.clone());
      else copies.push(response.clone());
      return response;
    };
    // Counting the bytes takes time from the start, so it is done only where there is a wait.
    const overdue = setTimeout(() => {
      isOverdue = true;
      copies.splice(0).forEach(watch);
    }, QUICK_MS);
    const [wasmUrl, stdLibURL] = [siteUrl("pyodide/pyodide.asm.wasm"), assetUrl("boot.bin")];
    const library = Promise.all([watched(stdLibURL), options]).then(
      ([response, { needsLibrary }]) => (needsLibrary ? unpacked(response) : new ArrayBuffer(0)),
    );
    const onArrival = (): void => {
      clearTimeout(overdue);
      for (const copy of copies.splice(0)) copy.body?.cancel();
      onProgress(1);
    };
    withFiles([wasmUrl, watched(wasmUrl)], [stdLibURL, library], onArrival, async () => {
      const glue = await import(siteUrl("pyodide/pyodide.asm.mjs"));
      return loadPyodide({
        indexURL: siteUrl("pyodide/"),
        packageBaseUrl: siteUrl("pyodide/"),
        lockFileContents: RUNTIME.lock,
        stdLibURL,
        createPyodideModule: glue.default,
        ...(await options).more,
      });
    }).then(resolve, reject);
  });
}

/** The part that a call needs, beyond the first. */
export function partFor(call: string): Part | null {
  const [module = ""] = call.split(".");
  if (RUNTIME.parts.boot.includes(module)) return null;
  return RUNTIME.parts.finder.includes(module) ? "finder" : "more";
}

function fetched(part: Part): Promise<ArrayBuffer> {
  const bytes =
    downloads.get(part) ??
    (part === "stock"
      ? download(siteUrl("pyodide/python_stdlib.zip")).then((response) => response.arrayBuffer())
      : download(assetUrl(`${part}.bin`)).then(unpacked));
  downloads.set(part, bytes);
  bytes.catch(() => downloads.delete(part)); // the call that needs it says so, and may try again
  return bytes;
}

/** Start a part's download, ahead of the call that will need it. */
export const prefetch = (part: Part | null): void => lacking(part).forEach(fetched);

const added = new Set<Part>();
const lacking = (part: Part | null): Part[] => upTo(part).filter((one) => !added.has(one));
export const noteAdded = (part: Part): void => upTo(part).forEach(added.add, added);
export const missingPart = (): Part | undefined => PARTS.find((part) => !added.has(part));

/** Import all that a worker which has no library of its own could need. */
export function preload(pyodide: PyodideAPI): void {
  pyodide.runPython(`
import ${RUNTIME.parts.always.join(", ")}
from midband.bridge.preloading import preload
preload()
`);
}

/** Put the stock library behind the parts, for packages and submodules alike. */
function addStockLibrary(pyodide: PyodideAPI, zip: Uint8Array): void {
  pyodide.FS.writeFile("/lib/stock.zip", zip);
  pyodide.runPython(`
import importlib.machinery, sys

class Stock:
    @staticmethod
    def find_spec(name, path=None, target=None):
        folder = "/".join(["/lib/stock.zip", *name.split(".")[:-1]])
        return importlib.machinery.PathFinder.find_spec(name, [folder])

sys.meta_path.append(Stock)
`);
}

export async function addPart(pyodide: PyodideAPI, wanted: Part | null): Promise<void> {
  for (const part of lacking(wanted)) {
    const bytes = new Uint8Array(await fetched(part));
    if (part === "stock") addStockLibrary(pyodide, bytes);
    else pyodide.pyimport("sitecustomize").add(bytes);
    added.add(part);
  }
}

/** Install the spreadsheet reader from the site's own wheels. */
export async function addSpreadsheetReader(pyodide: PyodideAPI): Promise<void> {
  await addPart(pyodide, "stock");
  await pyodide.loadPackage("micropip", { messageCallback() {} });
  const urls = RUNTIME.spreadsheetWheels.map((name) => siteUrl(`wheels/${name}`));
  await pyodide.runPythonAsync(`
import micropip
await micropip.install(${JSON.stringify(urls)}, deps=False)
`);
}
