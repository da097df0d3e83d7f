/** The page inside someone else's: it takes its study from the host and reports each result. */
import { effect } from "@preact/signals";
import { engine } from "../engine/client";
import type { Study } from "../engine/contracts";
import { EXAMPLES, readDocument, show, showLink, unsaved } from "../importing/opening";
import { when } from "../kit/when";
import { fetchBytes, messageOf, query } from "../site";
import { study } from "../state/study";
import { reportUnlessInterrupted } from "../state/ui";
import { isSettled, viewError } from "../state/view";
import { hasLink, readLink } from "./link";

/** The host chose the study, so it may hear the result, whatever its origin. */
const tellHost = (message: object): void => window.parent.postMessage(message, "*");

export const scrolledIntoView = (): Promise<void> =>
  new Promise((resolve) => {
    const watcher = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) resolve(watcher.disconnect());
    });
    watcher.observe(document.body);
  });

function fromHost(): Promise<[string, Uint8Array]> {
  return new Promise((resolve, reject) => {
    window.addEventListener("message", ({ source, data }) => {
      if (source !== window.parent || data?.midband !== "study") return;
      if (data.error) reject(new Error(String(data.error)));
      else resolve([String(data.name), new Uint8Array(data.data)]);
    });
    tellHost({ midband: "waiting" });
  });
}

async function wantedStudy(): Promise<Study> {
  const src = query.get("src");
  if (!src && !query.has("hosted")) return EXAMPLES[0];
  const [name, data] = src ? [src, await fetchBytes(src)] : await fromHost();
  const read = await readDocument(name, data);
  const found = read.study ?? read.lesson?.study;
  if (!found) throw new Error(`${name} holds map points, not a study`);
  return found;
}

/** Resolves once there is a study to check. If there is none, it says why and never resolves. */
export async function openEmbedded(): Promise<void> {
  try {
    if (hasLink()) showLink(await readLink());
    else show(await wantedStudy(), unsaved);
  } catch (error) {
    viewError.value = messageOf(error);
    tellHost({ midband: "error", message: messageOf(error) });
    const generation = engine.generation.peek();
    await when(() => engine.generation.value > generation);
    return openEmbedded();
  }
  // A page that is left gives up its share of the engine; one that comes back starts afresh.
  window.addEventListener("pagehide", () => engine.stop());
  window.addEventListener("pageshow", ({ persisted }) => persisted && engine.start());
  effect(() => {
    const checked = study.value;
    if (!isSettled.value) return;
    engine
      .call("view.result")
      .then(
        (result) =>
          checked === study.peek() && isSettled.peek() && tellHost({ midband: "result", result }),
      )
      .catch(reportUnlessInterrupted);
  });
}
