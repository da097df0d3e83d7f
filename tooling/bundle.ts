/** Bundles the scripts and styles: `node tooling/bundle.ts ASSETS SITE`. */
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";

const [assets = "", site = ""] = process.argv.slice(2);
const size = (path: string): number => statSync(path).size;
const common: BuildOptions = { bundle: true, minify: true, target: "es2022", logLevel: "warning" };
const modules: BuildOptions = { ...common, format: "esm", outdir: assets, entryNames: "[name]" };

/** A file that an earlier step of the build left for this one. */
function take(name: string): string {
  const content = readFileSync(join(assets, name), "utf8");
  rmSync(join(assets, name));
  return content;
}
const parts = JSON.parse(take("parts.json"));
const define = { OPENING_VERDICT: take("opening.json") };

await Promise.all([
  ...["study", "explore", "python"].map((page) =>
    build({
      ...modules,
      entryPoints: { [page]: `web/pages/${page}.tsx` },
      splitting: true,
      define,
    }),
  ),
  build({ ...modules, entryPoints: ["static/styles/site.css"], loader: { ".png": "empty" } }),
  // Apart, since a chunk that they shared would be one more request before the first verdict.
  ...["worker", "snapshotWorker"].map((worker) =>
    build({
      ...modules,
      entryPoints: [`web/engine/${worker}.ts`],
      splitting: true,
      external: ["node:*", "ws"],
      define: {
        RUNTIME: JSON.stringify({
          bytes: size(join(assets, "boot.bin")) + size(join(site, "pyodide/pyodide.asm.wasm")),
          parts,
          lock: readFileSync(join(site, "pyodide/pyodide-lock.json"), "utf8"),
          spreadsheetWheels: readdirSync(join(site, "wheels")).filter((n) => !/^midband/.test(n)),
        }),
      },
    }),
  ),
  // It must run in the browsers that are too old for the rest, to tell them so.
  build({ ...common, entryPoints: ["web/pages/start.ts"], outdir: assets, target: "es2015" }),
  build({ ...common, entryPoints: ["web/embed.ts", "web/sw.ts"], outdir: site }),
]);
