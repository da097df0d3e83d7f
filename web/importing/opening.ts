/** Every way that a study gets into the page: examples, files, links, lessons and storage. */
import { batch, computed } from "@preact/signals";
import adjacent from "../../static/examples/adjacent.json";
import coChannel from "../../static/examples/co-channel.json";
import reciprocal from "../../static/examples/reciprocal.json";
import trunked from "../../static/examples/trunked.json";
import valley from "../../static/examples/valley.json";
import { engine } from "../engine/client";
import type { Document, Lesson, Link, Study } from "../engine/contracts";
import { when } from "../kit/when";
import { hasLink, readLink, sharedLink } from "../sharing/link";
import { recentRecords, type StudyRecord } from "../sharing/records";
import { continueRecord, restore, slot, startRecord } from "../sharing/storage";
import { takeUnsaved } from "../sharing/unsaved";
import { assetUrl, compact, config, fetchBytes, fileBytes, query } from "../site";
import { editStation } from "../state/actions";
import { offerStoredVerdict, type StoredVerdict } from "../state/storedVerdict";
import { blankStudy, canUndo, isChoosing, load, study } from "../state/study";
import {
  coverageOf,
  dialog,
  dismiss,
  filesToImport,
  finding,
  lesson,
  notify,
  ownToConfirm,
  patternToApply,
  placing,
  planning,
  report,
  selectedId,
  selectedPair,
  studiedPairs,
  tab,
  watched,
} from "../state/ui";
import { addTerrainFile, isTerrainFile } from "../terrain/survey";

declare const OPENING_VERDICT: StoredVerdict;

const LARGEST_DOCUMENT_MB = 100;
export const EXAMPLES = [valley, adjacent, reciprocal, coChannel, trunked] as unknown as [
  Study,
  ...Study[],
];

/** The user's study, as it was when a link, a lesson or a filing last took its place. */
let setAside: Study | undefined;

const isMadeUp = (one: Study): boolean => one.sources?.some(({ made_up }) => made_up) ?? false;
const lastRealRecord = async (): Promise<StudyRecord | undefined> =>
  (await recentRecords().catch(() => [])).find((record) => !isMadeUp(record.study));

/** The user's last study that is not practice. If they have none, it is the one on screen. */
export async function ownStudy(): Promise<Study> {
  const last = slot.peek() ? study.peek() : (setAside ?? (await restore())?.study ?? study.peek());
  return isMadeUp(last) ? ((await lastRealRecord())?.study ?? blankStudy()) : last;
}

/** Open that study, in place of the practice area. */
export async function leavePractice(): Promise<void> {
  if (!isMadeUp(study.peek())) return;
  const record = await lastRealRecord();
  if (record) openRecord(record);
  else openBlank();
}

/** Show a study. `keep` says where it is saved from now on, if anywhere. */
export function show(opened: Study, keep: () => void, asLesson: Lesson | null = null): void {
  if (slot.peek()) setAside = study.peek();
  batch(() => {
    for (const topic of ["change", "error", "tabs"]) dismiss(topic);
    selectedId.value = selectedPair.value = placing.value = null;
    coverageOf.value = sharedLink.value = null;
    [finding.value, ownToConfirm.value, studiedPairs.value] = [false, null, []];
    [lesson.value, planning.value, watched.value] = [asLesson, false, asLesson?.watch ?? null];
    load(opened);
    if (isChoosing.peek() && !compact) tab.value = "channels";
    else tab.value = opened.stations.length ? "results" : "stations";
    if (asLesson?.watch) tab.value = "watch";
    keep();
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
  if (opened === EXAMPLES[0]) offerStoredVerdict(opened, OPENING_VERDICT);
}

export const isExample = computed(() => EXAMPLES.some(({ title }) => title === study.value.title));
export const isUntouchedExample = (): boolean =>
  !canUndo.peek() && isExample.peek() && slot.peek()?.editsAtOpening != null;

export const openBlank = (): void => openStudy(blankStudy());

export function openRecord(record: StudyRecord, opened = record.study): void {
  leaveAddress();
  show(opened, () => continueRecord(record));
  offerStoredVerdict(record.study, record.stored);
}

export async function openOwnStudy(): Promise<void> {
  const left = takeUnsaved();
  const record = await restore(left?.id);
  const isOfTheRecord = record !== undefined && record.id === left?.id;
  if (left?.study && isOfTheRecord) openRecord({ ...record, untouched: false }, left.study);
  else if (left?.study) openStudy(left.study, false);
  else if (record) openRecord(record);
  else openStudy(EXAMPLES[0]);
  for (const [id, edit] of left && (left.study || isOfTheRecord) ? left.edits : []) {
    editStation(id, edit).catch(report);
  }
}

/** A watch shows a filing in place of the user's study, to which imports and new studies belong. */
export async function leaveWatch(): Promise<void> {
  if (watched.peek() !== null && !lesson.peek()) await openOwnStudy();
}

export const readDocument = (name: string, data: Uint8Array): Promise<Document> =>
  engine.call("documents.open_file", { name }, { data });

export async function openLesson(id: string): Promise<void> {
  const bytes = await fetchBytes(assetUrl(`lesson-${id}.json`));
  const built: { lesson: Lesson; stored: StoredVerdict } = JSON.parse(
    new TextDecoder().decode(bytes),
  );
  show(built.lesson.study, unsaved, built.lesson);
  offerStoredVerdict(built.lesson.study, built.stored);
  history.replaceState(null, "", `?lesson=${encodeURIComponent(id)}`);
}

/** A shared study is not saved until the visitor says so, and then beside their own. */
export function showLink(link: Link): void {
  batch(() => {
    show(link.study, unsaved);
    sharedLink.value = link;
  });
}

export const openLink = (): Promise<void> => readLink().then(showLink);

export function keepOpenStudy(): void {
  leaveAddress();
  startRecord(false);
}

/** Open what the address asks for; failing that, the visitor's own study. */
export async function openFirst(asked?: () => Promise<void>): Promise<void> {
  const id = config.lessons.find((entry) => entry.id === query.get("lesson"))?.id;
  const open = asked ?? (hasLink() ? openLink : id && (() => openLesson(id)));
  if (!open) return openOwnStudy();
  try {
    await open();
  } catch (error) {
    // The address is kept while the engine is down, so that a retry can still open it.
    if (engine.status.peek().state === "failed") {
      await when(() => engine.status.value.state === "ready");
      return openFirst(asked);
    }
    await openOwnStudy();
    report(error);
  }
}

/** Read a pattern file, and show it for the user to apply. */
export async function previewPattern(file: File): Promise<void> {
  const data = await fileBytes(file, LARGEST_DOCUMENT_MB);
  patternToApply.value = await engine.call("patterns.read", { name: file.name }, { data });
}

/** Resolves with whether the file was dealt with; if not, it is for the import dialog. */
async function openFile(file: File): Promise<boolean> {
  if (isTerrainFile(file)) await addTerrainFile(file);
  else if (/\.(msi|pln|ant|adf|pat|az)$/i.test(file.name)) await previewPattern(file);
  else if (/\.(json|html?)$/i.test(file.name)) {
    const read = await readDocument(file.name, await fileBytes(file, LARGEST_DOCUMENT_MB));
    if (read.lesson) show(read.lesson.study, unsaved, read.lesson);
    else if (read.study) openStudy(read.study, false);
    else return false;
    for (const text of read.warnings ?? []) {
      notify({ topic: "change", kind: "info", lasting: true, text });
    }
  } else return false;
  return true;
}

/** Take dropped or chosen files. Tables and license data go to the import dialog together. */
export async function openFiles(files: File[]): Promise<void> {
  const rest: File[] = [];
  for (const file of files) if ((await openFile(file).catch(report)) === false) rest.push(file);
  if (rest.length) {
    filesToImport.value = rest;
    dialog.value = "import";
  }
}
