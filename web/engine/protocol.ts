/** Messages between a page and the engine's worker. */

export interface Request {
  id: number;
  /** `module.function` in the engine's `bridge` package. */
  name: string;
  /** Keyword arguments, as JSON. */
  json: string;
  data?: Uint8Array;
  files?: File[];
}

/** A page that shares the worker says this as it goes. */
export const LEAVING = "leaving";

/** The name of the file that holds Python's memory. */
export const SNAPSHOT = "snapshot";

export type Reply =
  | { kind: "loading"; fraction: number }
  | { kind: "ready"; restored: boolean }
  | { kind: "answer"; id: number; json: string }
  /** One call went wrong, and the engine lives on. */
  | { kind: "fault"; id: number; message: string }
  /** The engine could not start, or cannot go on. */
  | { kind: "dead"; message: string };

/** The worker that `pages/start.ts` launched ahead of the page's own script. */
export interface EarlyWorker {
  worker: Worker;
  replies: Reply[];
}

declare global {
  interface Window {
    midbandEarly?: EarlyWorker;
  }
}
