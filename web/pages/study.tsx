/** The study page, on its own or embedded. */
import { effect } from "@preact/signals";
import { render } from "preact";
import { engine } from "../engine/client";
import { hasLink, openFiles, openFirst, openLink } from "../importing/opening";
import { followPack } from "../importing/pack";
import { openEmbedded, scrolledIntoView } from "../sharing/embedding";
import { keepSaving } from "../sharing/storage";
import { App } from "../shell/App";
import { goOffline } from "../shell/offline";
import { embedded, readOnly } from "../site";
import { redo, undo } from "../state/study";
import { dialog, notify, placing, report } from "../state/ui";
import { followStudy, view } from "../state/view";
import { followTerrain } from "../terrain/survey";

/** Saving the site for offline use is a large download, so it waits until the page is at rest. */
const OFFLINE_DELAY_MS = 1500;

declare global {
  interface Window {
    midband: { check(study: unknown): Promise<unknown> };
  }
}

window.midband = { check: (study) => engine.call("view.check", { study: study ?? null }) };

engine.onRestart = (reason) =>
  notify({
    topic: "engine",
    kind: "info",
    lasting: true,
    text: `The engine was restarted because ${reason}. Your study is intact.`,
  });

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") placing.value = null;
  const typing =
    event.target instanceof Element && event.target.matches("input:not([type=checkbox]), textarea");
  if (readOnly || typing || dialog.peek() || !(event.ctrlKey || event.metaKey)) return;
  const action = { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  if (action) event.preventDefault();
  action?.();
});

function listenForStudies(): void {
  for (const type of ["dragover", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") openFiles([...event.dataTransfer.files]);
    });
  }
  window.addEventListener("hashchange", () => hasLink() && openLink().catch(report));
  const stop = effect(() => {
    if (view.value) queueMicrotask(() => setTimeout(goOffline, OFFLINE_DELAY_MS, stop()));
  });
}

async function main(): Promise<void> {
  if (embedded) await scrolledIntoView();
  if (engine.status.peek().state === "idle") engine.start();
  const opening = embedded ? openEmbedded() : openFirst(); // storage answers while the page is built
  const root = document.getElementById("app") as HTMLElement;
  root.replaceChildren();
  render(<App />, root);
  await opening;
  requestAnimationFrame(() => performance.mark("midband:usable"));
  followStudy();
  followTerrain();
  followPack();
  if (!embedded) {
    keepSaving();
    listenForStudies();
  }
}

main();
