/** Every way that a study gets into the page: examples, files, links, lessons and storage. */
import { batch, computed } from "@preact/signals";
import adjacent from "../../static/examples/adjacent.json";
import coChannel from "../../static/examples/co-channel.json";
import reciprocal from "../../static/examples/reciprocal.json";
import trunked from "../../static/examples/trunked.json";
import valley from "../../static/examples/valley.json";
import { engine } from "../engine/client";
import type { Document, Lesson, Link, Offer, Study } from "../engine/contracts";
import { counted } from "../kit/format";
import { when } from "../kit/when";
import { hasLink, readLink, sharedLink } from "../sharing/link";
import { askToPersist } from "../sharing/persistence";
import type { StudyRecord } from "../sharing/records";
import { continueRecord, restore, slot, startRecord } from "../sharing/storage";
import { assetUrl, compact, config, fetchBytes, fileBytes, query } from "../site";
import { announce } from "../state/actions";
import { type Glance, offerGlance } from "../state/glance";
import {
  blankStudy,
  canUndo,
  change,
  isChoosing,
  load,
  proposedStations,
  study,
  withStations,
} from "../state/study";
import {
  coverageOf,
  dialog,
  dismiss,
  filesToImport,
  finding,
  fitRequests,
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
import { rememberOffer, synced } from "../state/view";
import { addTerrainFile, isTerrainFile, retryTerrain } from "../terrain/survey";
import type { Draft } from "./ownPack";
import { loadNeighbors } from "./pack";

declare const OPENING_GLANCE: Glance;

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
    coverageOf.value = sharedLink.value = null;
    [finding.value, ownToConfirm.value, studiedPairs.value] = [false, null, []];
    [lesson.value, planning.value, watched.value] = [asLesson, false, asLesson?.watch ?? null];
    load(opened);
    if (isChoosing.peek() && !compact) tab.value = "channels";
    else tab.value = opened.stations.length ? "results" : "stations";
    if (asLesson?.watch) tab.value = "watch";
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
  if (opened === EXAMPLES[0]) offerGlance(opened, OPENING_GLANCE);
}

export const isExample = computed(() => EXAMPLES.some(({ title }) => title === study.value.title));
export const isUntouchedExample = (): boolean =>
  !canUndo.peek() && isExample.peek() && slot.peek()?.editsAtOpening != null;

export const openBlank = (): void => openStudy(blankStudy());

export function openRecord(record: StudyRecord): void {
  leaveAddress();
  show(record.study, () => continueRecord(record));
  offerGlance(record.study, record.glance);
}

export async function openOwnStudy(): Promise<void> {
  const record = await restore();
  if (record) openRecord(record);
  else openStudy(EXAMPLES[0]);
}

export const readDocument = (name: string, data: Uint8Array): Promise<Document> =>
  engine.call("documents.open_file", { name }, { data });

export async function openLesson(id: string): Promise<void> {
  const bytes = await fetchBytes(assetUrl(`lesson-${id}.json`));
  const built: { lesson: Lesson; glance: Glance } = JSON.parse(new TextDecoder().decode(bytes));
  show(built.lesson.study, unsaved, built.lesson);
  offerGlance(built.lesson.study, built.glance);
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

/** Put imported stations into the study, or into a new one. Nothing changes until this runs. */
export async function addImported(imported: Study[], as_new: boolean): Promise<void> {
  const before = await synced();
  const update = await engine.call("licenses.merge", { imported, as_new });
  rememberOffer(update);
  if (as_new) return openStudy(update.study, false);
  const stations = study.peek().stations.filter(({ id }) => !update.remove.includes(id));
  change(withStations(update.study.stations, { ...update.study, stations }));
  const added = (list: "stations" | "area_licenses" | "unplaced"): number =>
    (study.peek()[list]?.length ?? 0) - (before[list]?.length ?? 0);
  const others = added("area_licenses") + added("unplaced");
  const more = others > 0 ? ` and ${counted(others, "license")} with no position` : "";
  announce(`Added ${counted(added("stations"), "station")}${more}.`);
  tab.value = isChoosing.peek() ? "channels" : "results";
  fitRequests.value++;
}

/**
 * Keep an imported pack in this browser, and put it to use: in the form that awaits it, around the
 * open proposal, or in a new study. `others` are the stations that were imported with it.
 */
export async function adoptPack(
  draft: Draft,
  { pack, study: few }: Offer,
  others: Study[],
  as_new: boolean,
): Promise<void> {
  if (!pack) return;
  if (await draft.keep(pack)) askToPersist();
  else {
    const text = "This browser could not store the FCC data, so it lasts only for this visit.";
    notify({ topic: "storage", kind: "error", text });
  }
  if (finding.peek() && !others.length) return;
  const alone = as_new || !proposedStations.peek().length;
  const added = alone && few.stations.length ? [few, ...others] : others;
  if (added.length) await addImported(added, as_new);
  if (!alone) await loadNeighbors();
  else if (!added.length) finding.value = true;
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
