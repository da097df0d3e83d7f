/** Writes the worker's standard library and engine: `node tooling/runtime.ts ASSETS`. */
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide({ env: { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" } });
pyodide.mountNodeFS("/source", resolve("py"));
pyodide.runPython(`${readFileSync("tooling/boot_zip.py", "utf8")}\nwrite(Path("/source"))`);
// Compressed whole, which is smaller, and which the browser undoes faster than Python could.
const packed = gzipSync(pyodide.FS.readFile("/boot.zip"), { level: 9 });
writeFileSync(join(process.argv[2] ?? ".", "boot.bin"), packed);
