/** The line to a worker: the page's own, or one that it shares with other embeds. */
import { assetUrl } from "../site";
import { isAwaited } from "./buildCache";
import { LEAVING, type Reply, type Request, SNAPSHOT } from "./protocol";

export interface Connection {
  shared: boolean;
  send(request: Request): void;
  close(): void;
}

type Receive = (reply: Reply) => void;

const didNotLoad = (message?: string): Reply => ({
  kind: "dead",
  message: message || "its script did not load",
});

/** The worker that `pages/start.ts` launched, or else a new one. */
export function ownWorker(name: string, receive: Receive): Connection {
  const early = window.midbandEarly;
  window.midbandEarly = undefined;
  const worker = early?.worker ?? new Worker(assetUrl("worker.js"), { type: "module", name });
  worker.onmessage = (event) => receive(event.data);
  worker.onerror = (event) => receive(didNotLoad(event.message));
  queueMicrotask(() => early?.replies.forEach(receive));
  return {
    shared: false,
    send: (request) => worker.postMessage(request),
    close: () => worker.terminate(),
  };
}

/** Null where the browser has no shared workers, or forbids them in another site's frame. */
export function sharedWorker(receive: Receive): Connection | null {
  let worker: SharedWorker;
  try {
    worker = new SharedWorker(assetUrl("worker.js"), { type: "module", name: "embeds" });
  } catch {
    return null;
  }
  const { port } = worker;
  port.onmessage = (event) => receive(event.data);
  worker.onerror = () => receive(didNotLoad());
  return {
    shared: true,
    send: (request) => port.postMessage(request),
    close() {
      port.postMessage(LEAVING);
      port.close();
    },
  };
}

/** Have a worker of its own make the snapshot from which the next visit starts. */
export async function prepareNextVisit(): Promise<void> {
  if (await isAwaited(assetUrl(SNAPSHOT))) {
    new Worker(assetUrl("snapshotWorker.js"), { type: "module" });
  }
}
