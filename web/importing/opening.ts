/** Every way that a study gets into the page: examples, files, links, lessons and storage. */
import { batch } from "@preact/signals";
import adjacent from "../../static/examples/adjacent.json";
import coChannel from "../../static/examples/co-channel.json";
import reciprocal from "../../static/examples/reciprocal.json";
import trunked from "../../static/examples/trunked.json";
import valley from "../../static/examples/valley.json";
import { engine } from "../engine/client";
import { continueRecord, restore, type StudyRecord, slot, startRecord } from "../sharing/storage";
import { config, fetchBytes, fileBytes, query, siteUrl } from "../site";
import { editStation } from "../state/actions";
import { blankStudy, canUndo, load, stationsById, study } from "../state/study";
import {
  dialog,
  dismiss,
  filesToImport,
  lesson,
  notify,
  placing,
  report,
  selectedId,
  selectedPair,
  tab,
} from "../state/ui";
import { addTerrainFile, isTerrainFile, retryTerrain } from "../terrain/survey";
import type { Antenna, Lesson, Study } from "../types";

const LARGEST_DOCUMENT_MB = 100;
export const EXAMPLES = [valley, adjacent, reciprocal, coChannel, trunked] as unknown as [
  Study,
  ...Study[],
];

/** Show a study. `keep` says where it is saved from now on, if anywhere. */
export function show(opened: Study, keep: () => void, asLesson: Lesson | null = null): void {
  batch(() => {
    for (const topic of ["change", "error", "pack", "tabs"]) dismiss(topic);
    selectedId.value = selectedPair.value = placing.value = null;
    tab.value = opened.stations.length ? "results" : "stations";
    lesson.value = asLesson;
    load(opened);
    keep();
    retryTerrain();
  });
}

export function unsaved(): void {
  slot.value = null;
}

/** Once the page has moved on from a link or lesson, a reload must not bring it back. */
function leaveAddress(): void {
  if (location.hash || location.search) history.replaceState(null, "", location.pathname);
}

export function openStudy(opened: Study, disposable = true): void {
  leaveAddress();
  show(opened, () => startRecord(disposable));
}

export const isUntouchedExample = (): boolean =>
  !canUndo.peek() &&
  EXAMPLES.some(({ title }) => title === study.peek().title) &&
  slot.peek()?.editsAtOpening != null;

export const openBlank = (): void => openStudy(blankStudy());

export function openRecord(record: StudyRecord): void {
  leaveAddress();
  show(record.study, () => continueRecord(record));
}

export async function openOwnStudy(): Promise<void> {
  const record = await restore();
  if (record) openRecord(record);
  else openStudy(EXAMPLES[0]);
}

export const readDocument = (
  name: string,
  data: Uint8Array,
): Promise<{ study?: Study; lesson?: Lesson }> =>
  engine.call("documents.open_file", { name }, { data });

export async function openLesson(id: string): Promise<void> {
  const read = await readDocument(`${id}.json`, await fetchBytes(siteUrl(`lessons/${id}.json`)));
  if (read.lesson) show(read.lesson.study, unsaved, read.lesson);
  history.replaceState(null, "", `?lesson=${encodeURIComponent(id)}`);
}

export const hasLink = (): boolean => location.hash.startsWith("#study");
export const readLink = (): Promise<Study> =>
  engine.call("documents.open_link", { fragment: location.hash });

/** A shared study is not saved until the visitor says so, and then beside their own. */
export async function openLink(): Promise<void> {
  show(await readLink(), unsaved);
}

export function keepOpenStudy(): void {
  leaveAddress();
  startRecord(false);
}

/** Open what the address asks for; failing that, the visitor's own study. */
export async function openFirst(): Promise<void> {
  const id = config.lessons.find((entry) => entry.id === query.get("lesson"))?.id;
  if (!hasLink() && !id) return openOwnStudy();
  try {
    await (id && !hasLink() ? openLesson(id) : openLink());
  } catch (error) {
    // The address is kept while the engine is down, so that a retry can still open it.
    if (engine.status.peek().state === "failed") {
      await new Promise((resolve) =>
        engine.status.subscribe(({ state }) => state === "ready" && resolve(null)),
      );
      return openFirst();
    }
    await openOwnStudy();
    report(error);
  }
}

export async function applyPattern(id: string, file: File): Promise<void> {
  const pattern = await engine.call<Antenna>(
    "forms.pattern",
    { name: file.name },
    { data: await fileBytes(file, LARGEST_DOCUMENT_MB) },
  );
  await editStation(id, ({ antenna }) => ({
    changes: { antenna: { ...pattern, azimuth_deg: antenna?.azimuth_deg ?? 0 } },
  }));
}

async function openFile(file: File): Promise<void> {
  if (isTerrainFile(file)) return addTerrainFile(file);
  if (/\.(json|html?)$/i.test(file.name)) {
    const read = await readDocument(file.name, await fileBytes(file, LARGEST_DOCUMENT_MB));
    if (read.lesson) show(read.lesson.study, unsaved, read.lesson);
    else if (read.study) openStudy(read.study, false);
    return;
  }
  const id = selectedId.peek();
  if (!id || !stationsById.peek().has(id))
    throw new Error(`${file.name}: open the station that it is for, then drop it again.`);
  await applyPattern(id, file);
  notify({ topic: "change", kind: "info", text: `${id} now uses the pattern in ${file.name}.` });
}

/** Take dropped or chosen files. Tables and license data go to the import dialog together. */
export async function openFiles(files: File[]): Promise<void> {
  const direct = files.filter(
    (file) => isTerrainFile(file) || /\.(json|html?|msi|pln|ant)$/i.test(file.name),
  );
  for (const file of direct) await openFile(file).catch(report);
  if (direct.length < files.length) {
    filesToImport.value = files.filter((file) => !direct.includes(file));
    dialog.value = "import";
  }
}
