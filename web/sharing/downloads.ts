/** Files that the page hands to the user. */
import { engine } from "../engine/client";
import type { Channels, Exported, Jobs } from "../engine/contracts";
import { lookedAgain } from "../importing/licenseData";
import { bytesOf } from "../kit/format";
import { when } from "../kit/when";
import { editsApplied } from "../state/actions";
import { study } from "../state/study";
import { synced } from "../state/sync";
import { dismiss, notify, report, studiedBorders, studiedPairs } from "../state/ui";
import { isSettled } from "../state/view";
import { supplyTiles } from "../terrain/tiles";

const SLOW_EXPORT_MS = 500;

export type ExportKind = Jobs["exporting.export"]["args"]["kind"];

export function download(name: string, content: BlobPart): void {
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

const save = (file: Exported): void => download(fileStem() + file.suffix, bytesOf(file));

/** Resolves once every edit, and the terrain and the newest licenses, are in the answer. */
export async function settled(): Promise<void> {
  await editsApplied();
  await lookedAgain();
  await when(() => isSettled.value);
  await synced();
}

/** An export waits for terrain and licenses, so that it never records a provisional verdict. */
export async function saveExport(kind: ExportKind): Promise<void> {
  const topic = "export";
  const timer = setTimeout(notify, SLOW_EXPORT_MS, {
    topic,
    kind: "info",
    lasting: true,
    text: "Preparing the export…",
  });
  try {
    await settled();
    const args = {
      kind,
      studied_pairs: studiedPairs.peek(),
      studied_borders: studiedBorders.peek(),
    };
    save(await engine.job("exporting.export", args, { supplyTiles }));
  } catch (error) {
    report(error);
  }
  clearTimeout(timer);
  dismiss(topic);
}

export const saveChannels = (find: () => Promise<Channels>): unknown =>
  settled()
    .then(find)
    .then((found) => engine.call("exporting.channels_csv", { found }))
    .then(save, report);

export const saveCoverage = (kind: "kmz" | "geotiff"): unknown =>
  settled()
    .then(() => engine.call("exporting.coverage_file", { kind }))
    .then(save, report);
