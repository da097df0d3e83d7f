/** Editable Python cells, run by PyScript in a worker so that an endless loop can be stopped. */

import type { EditorView } from "@codemirror/view";
import { signal, useSignal } from "@preact/signals";
import { render, type VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import cells from "../../static/python/cells.json";
import { Button, Meter, Problem } from "../kit/basics";
import { createEditor } from "../python/editor";
import { config, messageOf, siteUrl, tooOld } from "../site";

interface Kernel extends Worker {
  sync: { run(code: string): Promise<string> };
}

/** What a cell printed, and its last value as HTML if that can show itself. */
interface Output {
  text: string;
  html?: string;
}

const START_TIMEOUT_MS = 120_000;
const state = signal<"loading" | "ready" | "running" | "failed">("loading");
const problem = signal<string | null>(null);
let kernel: Kernel | undefined;
let abandon: (() => void) | undefined;

async function launch(): Promise<Kernel> {
  const { PyWorker } = await import(siteUrl("pyscript/core.js"));
  const interpreter = siteUrl("pyodide/pyodide.mjs");
  const packages = [siteUrl(`wheels/${config.wheel}`)];
  const settings = { interpreter, packages, packages_cache: "never", sync_main_only: true };
  return new Promise((resolve, reject) => {
    PyWorker(siteUrl("python/kernel.py"), { version: interpreter, config: settings }).then(
      resolve,
      reject,
    );
    setTimeout(reject, START_TIMEOUT_MS, new Error("the download failed or stalled"));
  });
}

async function start(): Promise<void> {
  abandon?.();
  kernel?.terminate();
  [state.value, problem.value] = ["loading", null];
  try {
    kernel = await launch();
    state.value = "ready";
  } catch (error) {
    [state.value, problem.value] = ["failed", `Python could not start: ${messageOf(error)}.`];
  }
}

function Cell({ title, code }: { title: string; code: string[] }): VNode {
  const [host, editor] = [useRef<HTMLDivElement>(null), useRef<EditorView | null>(null)];
  const output = useSignal<Output>({ text: "" });
  const run = async (): Promise<void> => {
    if (state.peek() !== "ready" || !kernel) return;
    state.value = "running";
    const stopped = new Promise<Output>(
      (resolve) =>
        (abandon = () =>
          resolve({ text: "Stopped. Python was restarted, so its variables are gone." })),
    );
    const ran = kernel.sync
      .run(String(editor.current?.state.doc))
      .then(JSON.parse, (error) => ({ text: messageOf(error) }));
    output.value = await Promise.race([ran, stopped]);
    if (state.peek() === "running") state.value = "ready";
  };
  useLayoutEffect(() => {
    if (host.current)
      editor.current = createEditor(host.current, code.join("\n"), `Code: ${title}`, run);
  }, []);
  return (
    <section class="card stack tight" aria-label={title}>
      <h2>{title}</h2>
      <div class="code" ref={host} />
      <div>
        <Button kind="primary" disabled={state.value !== "ready"} onClick={run}>
          Run
        </Button>
      </div>
      <output class="code">{output.value.text}</output>
      {output.value.html && (
        // The user's own cell made this, and the page's policy bars any script in it.
        <div class="rich" dangerouslySetInnerHTML={{ __html: output.value.html }} />
      )}
    </section>
  );
}

const Page = (): VNode => (
  <div class="stack">
    {state.value === "loading" && <Meter label="Downloading Python and the engine" fraction={0} />}
    <Problem text={problem.value} />
    {state.value === "failed" && (
      <div>
        <Button kind="primary" onClick={() => location.reload()}>
          Retry
        </Button>
      </div>
    )}
    {cells.map((cell) => (
      <Cell key={cell.title} {...cell} />
    ))}
    {state.value === "running" && (
      <div class="notices">
        <div class="notice info">
          <p>Running…</p>
          <Button onClick={start}>Stop</Button>
        </div>
      </div>
    )}
  </div>
);

if (!tooOld) {
  render(<Page />, document.getElementById("app") as HTMLElement);
  start();
}
