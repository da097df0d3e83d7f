/** Editable Python cells, run by PyScript in a worker so that an endless loop can be stopped. */
import { signal, useSignal } from "@preact/signals";
import { render, type VNode } from "preact";
import cells from "../../static/python/cells.json";
import { Button, Meter, Problem } from "../kit/basics";
import { config, messageOf, siteUrl } from "../site";

interface Kernel extends Worker {
  sync: { run(code: string): Promise<string> };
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
  const text = useSignal(code.join("\n"));
  const output = useSignal("");
  const run = async (): Promise<void> => {
    if (state.peek() !== "ready" || !kernel) return;
    state.value = "running";
    const stopped = new Promise<string>(
      (resolve) =>
        (abandon = () => resolve("Stopped. Python was restarted, so its variables are gone.")),
    );
    output.value = await Promise.race([kernel.sync.run(text.peek()).catch(messageOf), stopped]);
    if (state.peek() === "running") state.value = "ready";
  };
  return (
    <section class="card stack tight" aria-label={title}>
      <h2>{title}</h2>
      <textarea
        class="code"
        aria-label={`Code: ${title}`}
        spellcheck={false}
        wrap="off"
        rows={text.value.split("\n").length + 1}
        value={text.value}
        onInput={(event) => (text.value = event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && run()}
      />
      <div>
        <Button kind="primary" disabled={state.value !== "ready"} onClick={run}>
          Run
        </Button>
      </div>
      <output class="code">{output.value}</output>
    </section>
  );
}

const Page = (): VNode => (
  <div class="stack">
    {state.value === "loading" && <Meter label="Loading Python" fraction={0} />}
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

render(<Page />, document.getElementById("app") as HTMLElement);
start();
