/** Writes the worker's standard library and engine: `node tooling/runtime.ts ASSETS`. */
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { loadPyodide } from "pyodide";

const assets = process.argv[2] ?? ".";
const pyodide = await loadPyodide({ env: { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" } });
pyodide.mountNodeFS("/source", resolve("."));
pyodide.runPython("import sys; at_start = list(sys.modules)");
const script = readFileSync("tooling/boot_zip.py", "utf8");
const parts = pyodide.runPython(`${script}\nwrite(Path("/source"), at_start)`);
writeFileSync(join(assets, "parts.json"), parts);
for (const part of ["boot", "finder", "counties", "more"]) {
  // Compressed whole, which is smaller, and which the browser undoes faster than Python could.
  const packed = gzipSync(pyodide.FS.readFile(`/${part}.bin`), { level: 9 });
  writeFileSync(join(assets, `${part}.bin`), packed);
}
