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

/** The same on the main thread, where it is quicker. */
export async function stockStartHere(): Promise<number> {
  const { loadPyodide } = await import(`${location.origin}/pyodide/pyodide.mjs`);
  await loadPyodide();
  return performance.now();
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

/** The time at which something first shows, once it has been painted. */
export function shown(selector: string): Promise<number> {
  return new Promise((resolve) => {
    const watcher = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      watcher.disconnect();
      resolve(nextPaint());
    });
    watcher.observe(document, { subtree: true, childList: true, attributes: true });
  });
}

/** The time from the next mouse move to the paint of the band chart that follows it. */
export function chartFollows(): Promise<number> {
  return new Promise((resolve) => {
    const onMove = ({ timeStamp }: Event): void => {
      const watcher = new MutationObserver(async () => {
        watcher.disconnect();
        resolve((await nextPaint()) - timeStamp);
      });
      const bars = document.querySelector(".strip-bars") as Element;
      watcher.observe(bars, { subtree: true, attributeFilter: ["d"] });
    };
    addEventListener("mousemove", onMove, { capture: true, once: true });
  });
}

/** Click a button. Give the times to the first and the last picture, and the longest task. */
export async function coverage(button: HTMLElement): Promise<number[]> {
  let longest = 0;
  new PerformanceObserver((list) => {
    longest = Math.max(longest, ...list.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
  const [start, times] = [performance.now(), [shown(".shading"), shown("[data-coverage=done]")]];
  button.click();
  return [...(await Promise.all(times)).map((time) => time - start), longest];
}
