/** Files that the page hands to the user. */
import { engine } from "../engine/client";
import { editsApplied } from "../state/actions";
import { study } from "../state/study";
import { report } from "../state/ui";
import { isSettled, synced } from "../state/view";

export function download(name: string, content: string): void {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

function fileStem(): string {
  const words = (study.peek().title ?? "").toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return words?.join("-").slice(0, 60) ?? "midband-study";
}

/** This needs no engine, so a study can always be rescued. Lists of numbers stay on one line. */
export async function saveStudyFile(): Promise<void> {
  if (engine.status.peek().state === "ready") await editsApplied();
  const { stations, ...header } = study.peek();
  const lines = stations.map((station) => `\n  ${JSON.stringify(station)}`).join(",");
  download(
    `${fileStem()}.json`,
    `${JSON.stringify(header).slice(0, -1)},"stations":[${lines}\n]}\n`,
  );
}

/** An export waits for terrain and licenses, so that it never records a provisional verdict. */
export async function saveExport(kind: string): Promise<void> {
  try {
    await editsApplied();
    await new Promise<void>((resolve) => {
      const stop = isSettled.subscribe(
        (settled) => settled && queueMicrotask(() => resolve(stop())),
      );
    });
    await synced();
    const file = await engine.call<{ content: string; suffix: string }>("documents.export", {
      kind,
    });
    download(fileStem() + file.suffix, file.content);
  } catch (error) {
    report(error);
  }
}
