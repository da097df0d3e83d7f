/** A stand-in for `web/engine/worker.ts`. The engine is the real one, in desktop Python. */
import type { Reply, Request } from "../../../web/engine/protocol";
import { decodeTile } from "../../../web/engine/rasters";
import type { Profile } from "./profile";
import { python, toBase64 } from "./python";

let clients = 0;

async function answer(client: number, { name, json, data, files }: Request): Promise<string> {
  const bytes = data && name === "terrain.add_tile" ? await decodeTile(data) : data;
  const named = files?.map(async (file) => [file.name, toBase64(await file.bytes())]);
  const attached = [bytes ? toBase64(bytes) : null, named ? await Promise.all(named) : null];
  return python("call", client, name, json, ...attached);
}

export class StandInWorker {
  onmessage: ((event: { data: Reply }) => void) | null = null;
  private readonly client = clients++;
  private queue: Promise<unknown> = Promise.resolve();
  private isEnded = false;

  constructor(private readonly profile: Profile) {
    this.inTurn(async () =>
      profile.engineLoads
        ? { kind: "ready", restored: false }
        : { kind: "dead", message: "boot.bin could not be downloaded" },
    );
  }

  private inTurn(work: () => Promise<Reply>): void {
    this.queue = this.queue.then(async () => {
      await this.profile.engineHeld;
      if (this.isEnded) return;
      const data = await this.profile.busyWith(work());
      if (!this.isEnded) this.onmessage?.({ data });
    });
  }

  postMessage(request: Request): void {
    const { id } = request;
    this.inTurn(() =>
      answer(this.client, request).then(
        (json): Reply => ({ kind: "answer", id, json }),
        (error): Reply => {
          this.profile.errors.push(error);
          return { kind: "fault", id, message: error.message };
        },
      ),
    );
  }

  terminate(): void {
    this.isEnded = true;
    python("leave", this.client);
  }
}
