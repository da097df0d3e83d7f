/** The page's end of the engine: calls, long jobs, and recovery from a worker that stops. */
import { signal } from "@preact/signals";
import { embedded } from "../site";
import { type Connection, ownWorker, sharedWorker } from "./connection";
import type { Calls, Jobs, Origin, Step } from "./contracts";
import type { Reply, Request } from "./protocol";

const SILENT_LOADING_MS = 45_000;
const SILENT_CALL_MS = 12_000;
/** Calls whose work grows with the user's files, and which cannot be split into steps. */
const SLOW_CALL = /^(documents|exporting|elevations)\.|^view\.(check|result)|^(licenses|packs)\./;
const SILENT_SLOW_CALL_MS = 180_000;
const AUTOMATIC_RESTART_GAP_MS = 60_000;
const TICK_MS = 1000;
/** A shared worker greets each page at once, unless it is busy for another. */
const SILENT_SHARED_MS = 6000;

export interface Progress {
  label: string;
  fraction: number;
}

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

/** The engine needs some of a pack's files before it can answer. */
export class FilesWanted extends Error {
  constructor(
    readonly origin: Origin,
    readonly names: string[],
  ) {
    super("Some license files have not been loaded.");
  }
}

export class EngineStopped extends Error {}

interface Pending {
  request: Request;
  /** The call, or the job that it is a step of. */
  name: string;
  resolve: (json: string) => void;
  reject: (error: Error) => void;
}

export interface JobOptions<Early> {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Given each early form of the result. */
  onPartial?: (partial: Early) => void;
  supplyTiles?: (keys: string[]) => Promise<void>;
  /** Whether it keeps its full share of the engine while a station is dragged. */
  urgent?: boolean;
}

type Attached = Pick<Request, "data" | "files">;
/** Arguments may be left out only where the call needs none. */
type Arguments<Args> =
  Record<string, never> extends Args
    ? [args?: Args, attached?: Attached]
    : [args: Args, attached?: Attached];

export class Engine {
  readonly status = signal<Status>({ state: "idle" });
  /** Rises with each new worker, which knows nothing of what the last one was told. */
  readonly generation = signal(0);
  /** Called when a working engine stops and is started again by itself. */
  onRestart?: (reason: string) => void;
  /** Given the ground that a job has worked out from tiles. */
  onGrounds?: (grounds: Step["grounds"]) => void;
  private connection?: Connection;
  private mayShare = embedded;
  private greeted = false;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;
  private silentMs = 0;
  private watchdog = 0;
  private restartedAt = Number.NEGATIVE_INFINITY;

  /** A patient engine allows every call the time of a slow one: its user can cancel instead. */
  constructor(private readonly patient = false) {}

  start(): void {
    const name = this.status.peek().state === "failed" ? "retry" : "engine";
    if (this.connection) this.stop();
    this.connect(name);
    // Ticks are counted, not the clock, so that a laptop's sleep is not taken for a hang.
    this.watchdog = window.setInterval(() => this.tick(), TICK_MS);
    this.status.value = { state: "loading", fraction: 0 };
    this.generation.value++;
  }

  private connect(name: string): void {
    const receive = (reply: Reply): void => {
      if (this.connection === connection) this.receive(reply);
    };
    const connection = (this.mayShare ? sharedWorker(receive) : null) ?? ownWorker(name, receive);
    [this.connection, this.greeted, this.silentMs] = [connection, false, 0];
  }

  stop(reason = "it was canceled"): void {
    this.connection?.close();
    this.connection = undefined;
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
    if (this.connection?.shared && !this.greeted && this.silentMs >= SILENT_SHARED_MS) {
      this.die("it could not be shared");
    } else if (this.silentMs >= (loading ? SILENT_LOADING_MS : callLimitMs)) {
      this.die(loading ? "the download stalled" : "it stopped answering");
    }
  }

  private die(message: string): void {
    this.mayShare = false;
    if (this.connection?.shared && this.status.peek().state === "loading") {
      this.connection.close();
      this.connect("engine");
      for (const { request } of this.pending.values()) this.connection.send(request);
      return;
    }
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
    [this.silentMs, this.greeted] = [0, true];
    if (reply.kind === "dead") this.die(reply.message);
    else if (reply.kind === "ready") {
      if (reply.restored) performance.mark("midband:restored");
      this.status.value = { state: "ready" };
    } else if (reply.kind === "loading") {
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

  private async ask<T>(name: string, args: object, attached?: Attached, of = name): Promise<T> {
    if (this.status.peek().state === "idle") this.start();
    const json = await new Promise<string>((resolve, reject) => {
      if (!this.connection) throw new EngineStopped("The engine is not running.");
      const request: Request = { id: this.nextId++, name, json: JSON.stringify(args), ...attached };
      this.pending.set(request.id, { request, name: of, resolve, reject });
      this.connection.send(request);
    });
    const { value, error, wanted } = JSON.parse(json);
    if (wanted) throw new FilesWanted(wanted.origin, wanted.names);
    if (error) throw new InputError(error.message, error.cause, error.place);
    return value;
  }

  /** Call the engine. Calls made while it loads wait for it. */
  call<Name extends keyof Calls>(
    name: Name,
    ...[args, attached]: Arguments<Calls[Name]["args"]>
  ): Promise<Calls[Name]["result"]> {
    return this.ask(name, args ?? {}, attached);
  }

  /** Run a long job in short steps, between which other calls get their turn. */
  async job<Name extends keyof Jobs>(
    name: Name,
    args: Jobs[Name]["args"],
    options: JobOptions<Jobs[Name]["partial"]> = {},
  ): Promise<Jobs[Name]["result"]> {
    const { signal, onProgress, onPartial, supplyTiles, urgent } = options;
    const aborted = new Promise((resolve) => signal?.addEventListener("abort", resolve));
    const job = await this.ask<number>(name, args);
    const generation = this.generation.peek();
    let shownAt = 0;
    while (generation === this.generation.peek()) {
      if (signal?.aborted) await this.call("calls.cancel", { job });
      signal?.throwIfAborted();
      const asked: Calls["calls.step"]["args"] = { job, urgent };
      const step = await this.ask<Step>("calls.step", asked, undefined, name);
      this.onGrounds?.(step.grounds);
      if (step.done) {
        signal?.throwIfAborted();
        return step.value as Jobs[Name]["result"];
      }
      if (signal?.aborted) continue;
      if (step.value !== null) onPartial?.(step.value as Jobs[Name]["partial"]);
      if (step.value !== null || step.tiles.length || performance.now() - shownAt > 100) {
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
