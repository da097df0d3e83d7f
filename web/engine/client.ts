/** The page's end of the engine: calls, long jobs, and recovery from a worker that stops. */
import { signal } from "@preact/signals";
import { assetUrl } from "../site";
import type { Progress } from "../types";
import type { Reply, Request } from "./protocol";

const SILENT_LOADING_MS = 45_000;
const SILENT_CALL_MS = 12_000;
/** Calls whose work grows with the user's files, and which cannot be split into steps. */
const SLOW_CALL = /^documents\.|^view\.check|^terrain\.add_(hgt|geotiff)/;
const SILENT_SLOW_CALL_MS = 180_000;
const AUTOMATIC_RESTART_GAP_MS = 60_000;
const TICK_MS = 1000;

export type Status =
  | { state: "idle" | "ready" }
  | { state: "loading"; fraction: number }
  | { state: "failed"; message: string };

/** Input that the engine refused. `reason` is the message without its place. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly reason: string,
    readonly place: string[],
  ) {
    super(message);
  }
}

export class EngineStopped extends Error {}

interface Pending {
  name: string;
  resolve: (json: string) => void;
  reject: (error: Error) => void;
}

export interface JobOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  supplyTiles?: (keys: string[]) => Promise<void>;
}

type Step<T> = { done: true; result: T } | ({ done: false; tiles: string[] } & Progress);

export class Engine {
  readonly status = signal<Status>({ state: "idle" });
  /** Rises with each new worker, which knows nothing of what the last one was told. */
  readonly generation = signal(0);
  /** Called when a working engine stops and is started again by itself. */
  onRestart?: (reason: string) => void;
  private worker?: Worker;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;
  private silentMs = 0;
  private watchdog = 0;
  private restartedAt = Number.NEGATIVE_INFINITY;

  /** A patient engine allows every call the time of a slow one: its user can cancel instead. */
  constructor(private readonly patient = false) {}

  start(): void {
    const early = window.midbandEarly;
    window.midbandEarly = undefined;
    const name = this.status.peek().state === "failed" ? "retry" : "engine";
    if (this.worker) this.stop();
    this.worker = early?.worker ?? new Worker(assetUrl("worker.js"), { type: "module", name });
    this.worker.onmessage = (event) => this.receive(event.data);
    this.worker.onerror = (event) => this.die(event.message || "its script did not load");
    this.silentMs = 0;
    // Ticks are counted, not the clock, so that a laptop's sleep is not taken for a hang.
    this.watchdog = window.setInterval(() => this.tick(), TICK_MS);
    this.status.value = { state: "loading", fraction: 0 };
    this.generation.value++;
    for (const reply of early?.replies ?? []) this.receive(reply);
  }

  stop(reason = "it was canceled"): void {
    this.worker?.terminate();
    this.worker = undefined;
    clearInterval(this.watchdog);
    for (const { reject } of this.pending.values()) {
      reject(new EngineStopped(`The engine stopped: ${reason}.`));
    }
    this.pending.clear();
  }

  private tick(): void {
    const loading = this.status.peek().state === "loading";
    const [oldest] = this.pending.values();
    this.silentMs = loading || oldest ? this.silentMs + TICK_MS : 0;
    const slow = this.patient || SLOW_CALL.test(oldest?.name ?? "");
    const callLimitMs = slow ? SILENT_SLOW_CALL_MS : SILENT_CALL_MS;
    if (this.silentMs >= (loading ? SILENT_LOADING_MS : callLimitMs)) {
      this.die(loading ? "the download stalled" : "it stopped answering");
    }
  }

  private die(message: string): void {
    const again = performance.now() - this.restartedAt < AUTOMATIC_RESTART_GAP_MS;
    const restart = this.onRestart && this.status.peek().state === "ready" && !again;
    this.stop(message);
    if (restart) {
      this.restartedAt = performance.now();
      this.onRestart?.(message);
      this.start();
    } else {
      this.status.value = { state: "failed", message };
    }
  }

  private receive(reply: Reply): void {
    this.silentMs = 0;
    if (!this.worker) return;
    if (reply.kind === "dead") this.die(reply.message);
    else if (reply.kind === "ready") this.status.value = { state: "ready" };
    else if (reply.kind === "loading") {
      if (this.status.peek().state === "loading") {
        this.status.value = { state: "loading", fraction: reply.fraction };
      }
    } else {
      const pending = this.pending.get(reply.id);
      this.pending.delete(reply.id);
      if (reply.kind === "answer") pending?.resolve(reply.json);
      else pending?.reject(new Error(reply.message));
    }
  }

  /** Call the engine. Calls made while it loads wait for it. */
  async call<T>(
    name: string,
    args: object = {},
    extra?: Pick<Request, "data" | "files">,
  ): Promise<T> {
    if (this.status.peek().state === "idle") this.start();
    const json = await new Promise<string>((resolve, reject) => {
      if (!this.worker) throw new EngineStopped("The engine is not running.");
      const request: Request = { id: this.nextId++, name, json: JSON.stringify(args), ...extra };
      this.pending.set(request.id, { name, resolve, reject });
      this.worker.postMessage(request);
    });
    const { value, error } = JSON.parse(json);
    if (error) throw new InputError(error.message, error.cause, error.place);
    return value;
  }

  /** Run a long job in short steps, between which other calls get their turn. */
  async job<T>(name: string, args: object, options: JobOptions = {}): Promise<T> {
    const { signal, onProgress, supplyTiles } = options;
    const aborted = new Promise((resolve) => signal?.addEventListener("abort", resolve));
    const job = await this.call<number>(name, args);
    const generation = this.generation.peek();
    let shownAt = 0;
    while (generation === this.generation.peek()) {
      if (signal?.aborted) await this.call("calls.cancel", { job });
      signal?.throwIfAborted();
      const step = await this.call<Step<T>>("calls.step", { job });
      if (step.done) {
        signal?.throwIfAborted();
        return step.result;
      }
      if (!signal?.aborted && (step.tiles.length || performance.now() - shownAt > 100)) {
        shownAt = performance.now();
        onProgress?.({ label: step.label, fraction: step.fraction });
      }
      if (step.tiles.length) await Promise.race([supplyTiles?.(step.tiles), aborted]);
    }
    throw new EngineStopped("The engine was restarted.");
  }
}

/** Whether an error only means that the work was overtaken, and will be or has been redone. */
export const wasInterrupted = (error: unknown): boolean =>
  error instanceof EngineStopped || (error instanceof DOMException && error.name === "AbortError");

export const engine = new Engine();
