/** Starting Pyodide in the worker, and adding to it on demand. */
import { loadPyodide, type PyodideAPI } from "pyodide";

declare const RUNTIME: { bytes: number; lock: string; spreadsheetWheels: string[] };

const siteUrl = (path: string): string => new URL(`../../${path}`, self.location.href).href;
const networkFetch = self.fetch.bind(self);

async function download(url: string): Promise<Response> {
  // A retry must not be handed the same broken copy by the browser's cache.
  const cache = self.name === "retry" ? "reload" : "default";
  const response = await networkFetch(url, { cache }).catch(() => null);
  if (!response?.ok) {
    const status = response ? ` (HTTP ${response.status})` : "";
    throw new Error(`${url.split("/").pop()} could not be downloaded${status}`);
  }
  return response;
}

async function count(response: Response, onBytes: (bytes: number) => void): Promise<void> {
  const reader = response.body?.getReader();
  try {
    for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
      onBytes(part.value.length);
    }
  } catch {
    throw new Error(`the download of ${response.url.split("/").pop()} was cut off`);
  }
}

function unpacked(response: Response): Promise<Blob> {
  const stream = response.body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).blob().catch(() => {
    throw new Error("the download of boot.bin was cut off");
  });
}

/**
 * Start Pyodide on the trimmed library. Left to itself, Pyodide reports no progress and waits for
 * ever after a failed download, so the two large files are fetched and watched here.
 */
export function start(onProgress: (fraction: number) => void): Promise<PyodideAPI> {
  return new Promise((resolve, reject) => {
    let bytes = 0;
    const watched = async (url: string): Promise<Response> => {
      const response = await download(url);
      count(response.clone(), (more) => {
        bytes += more;
        onProgress(Math.min(1, bytes / RUNTIME.bytes));
      }).catch(reject);
      return response;
    };
    const wasmUrl = siteUrl("pyodide/pyodide.asm.wasm");
    const typed = watched(wasmUrl).then((response) =>
      response.headers.get("content-type") === "application/wasm"
        ? response
        : new Response(response.body, { headers: { "content-type": "application/wasm" } }),
    );
    const compiled = WebAssembly.compileStreaming(typed);
    self.fetch = (input, init) => (String(input) === wasmUrl ? typed : networkFetch(input, init));
    WebAssembly.instantiateStreaming = async (_, imports) => {
      const module = await compiled;
      const instance = WebAssembly.instantiate(module, imports);
      instance.catch(reject);
      return { module, instance: await instance };
    };
    compiled.catch(reject);
    Promise.all([
      watched(new URL("boot.bin", self.location.href).href).then(unpacked),
      import(siteUrl("pyodide/pyodide.asm.mjs")),
    ])
      .then(([library, glue]) =>
        loadPyodide({
          indexURL: siteUrl("pyodide/"),
          packageBaseUrl: siteUrl("pyodide/"),
          lockFileContents: RUNTIME.lock,
          stdLibURL: URL.createObjectURL(library),
          createPyodideModule: glue.default,
        }),
      )
      .then(resolve, reject);
  });
}

/** Put the stock library behind the trimmed one, for packages and submodules alike. */
export async function addFullLibrary(pyodide: PyodideAPI): Promise<void> {
  if (pyodide.FS.analyzePath("/lib/stock.zip").exists) return;
  const response = await download(siteUrl("pyodide/python_stdlib.zip"));
  pyodide.FS.writeFile("/lib/stock.zip", new Uint8Array(await response.arrayBuffer()));
  pyodide.runPython(`
import importlib.machinery, sys

class StockSubmodules:
    @staticmethod
    def find_spec(name, path=None, target=None):
        folder = "/".join(["/lib/stock.zip", *name.split(".")[:-1]])
        return importlib.machinery.PathFinder.find_spec(name, [folder])

sys.meta_path.append(StockSubmodules)
`);
}

/** Install the spreadsheet reader from the site's own wheels. */
export async function addSpreadsheetReader(pyodide: PyodideAPI): Promise<void> {
  await addFullLibrary(pyodide);
  await pyodide.loadPackage("micropip", { messageCallback() {} });
  const urls = RUNTIME.spreadsheetWheels.map((name) => siteUrl(`wheels/${name}`));
  await pyodide.runPythonAsync(`
import micropip
await micropip.install(${JSON.stringify(urls)}, deps=False)
`);
}
