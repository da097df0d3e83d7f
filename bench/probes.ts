/** What the benchmark runs in the page. It bundles this file and exposes it as `probes`. */

/** As the worker does. Importing its module would bring Pyodide's loader into the stock timing. */
const unpacked = (response: Response): Promise<Blob> =>
  new Response(response.body?.pipeThrough(new DecompressionStream("gzip"))).blob();

const nextPaint = (): Promise<number> =>
  new Promise((resolve) =>
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))),
  );

/** Start a stock Pyodide in a worker, and give the time since the page was requested. */
export function stockStart(): Promise<number> {
  const code = `import { loadPyodide } from "${location.origin}/pyodide/pyodide.mjs";
    await loadPyodide(); postMessage(0);`;
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })), {
    type: "module",
  });
  return new Promise((resolve) =>
    worker.addEventListener("message", () => resolve(performance.now())),
  );
}

/** Run `bench.in_pyodide` on the site's own library and engine. */
export async function inPyodide([library, sources]: [
  string,
  Record<string, string>,
]): Promise<string> {
  const { loadPyodide } = await import(`${location.origin}/pyodide/pyodide.mjs`);
  const pyodide = await loadPyodide({
    stdLibURL: URL.createObjectURL(await unpacked(await fetch(library))),
  });
  pyodide.FS.mkdir("bench");
  for (const [name, source] of Object.entries(sources))
    pyodide.FS.writeFile(`bench/${name}`, source);
  return pyodide.runPython(
    "import midband.bridge.calls, bench.in_pyodide; bench.in_pyodide.measure()",
  );
}

export const drag = { latencies: [] as number[], longTasks: [] as number[], redraws: 0 };

/** Time each mouse move to the paint that follows the redrawing of the contour. */
export function watchDrag(): void {
  let movedAt = 0;
  addEventListener("mousemove", (event) => (movedAt = event.timeStamp), true);
  new PerformanceObserver((list) =>
    drag.longTasks.push(...list.getEntries().map((task) => task.duration)),
  ).observe({ type: "longtask" });
  const contour = document.querySelector(".map .contour.proposed.service") as Element;
  new MutationObserver(async () => {
    const from = movedAt;
    drag.redraws++;
    drag.latencies.push((await nextPaint()) - from);
  }).observe(contour, { attributeFilter: ["d"] });
}

/** Click one thing, and give the time until another has been painted. */
export async function clickUntil([clicked, awaited]: [string, string]): Promise<number> {
  const start = performance.now();
  document.querySelector<HTMLElement>(clicked)?.click();
  while (!document.querySelector(awaited)) await nextPaint();
  return (await nextPaint()) - start;
}
