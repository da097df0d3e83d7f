/** Writes the worker's standard library and engine: `node tooling/runtime.ts ASSETS`. */
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
pyodide.mountNodeFS("/source", resolve("py"));
pyodide.runPython(`${readFileSync("tooling/boot_zip.py", "utf8")}\nwrite(Path("/source"))`);
writeFileSync(join(process.argv[2] ?? ".", "boot.zip"), pyodide.FS.readFile("/boot.zip"));
