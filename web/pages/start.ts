/**
 * Runs first on each page. It tells a browser that is too old, and otherwise starts the engine
 * before the page's script has arrived, since that is what the first verdict awaits.
 */
import type { EarlyWorker } from "../engine/protocol";

const OLDEST = "Safari 16.4, Chrome or Edge 112, or Firefox 115";
const script = document.currentScript as HTMLScriptElement;
const page = document.documentElement.dataset;

const isNewEnough = (): boolean =>
  typeof WebAssembly === "object" &&
  typeof WebAssembly.compileStreaming === "function" &&
  "Exception" in WebAssembly &&
  typeof Worker === "function" &&
  typeof DecompressionStream === "function" &&
  typeof HTMLDialogElement === "function" &&
  typeof Array.prototype.toSorted === "function";

function refuse(): void {
  const message = document.createElement("p");
  message.className = "prose";
  message.setAttribute("role", "alert");
  message.textContent = `This browser is too old for Midband, or has WebAssembly turned off. Midband needs ${OLDEST}, or later.`;
  const app = document.getElementById("app");
  app?.parentNode?.replaceChild(message, app);
}

function startEngine(): void {
  const early: EarlyWorker = {
    worker: new Worker(new URL("worker.js", script.src), { type: "module" }),
    replies: [],
  };
  early.worker.onmessage = (event) => early.replies.push(event.data);
  early.worker.onerror = () =>
    early.replies.push({ kind: "dead", message: "its script did not load" });
  window.midbandEarly = early;
}

if (!isNewEnough()) {
  page.tooOld = "";
  document.addEventListener("DOMContentLoaded", refuse);
} else if ("engine" in page) {
  startEngine();
}
