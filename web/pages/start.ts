/** Starts the engine before the page's script has arrived: it is what the first verdict awaits. */
import type { EarlyWorker } from "../engine/protocol";

const script = document.currentScript as HTMLScriptElement;
const early: EarlyWorker = {
  worker: new Worker(new URL("worker.js", script.src), { type: "module" }),
  replies: [],
};
early.worker.onmessage = (event) => early.replies.push(event.data);
early.worker.onerror = () =>
  early.replies.push({ kind: "dead", message: "its script did not load" });
window.midbandEarly = early;
