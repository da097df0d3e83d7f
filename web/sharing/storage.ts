/**
 * Saving the open study as it changes. A tab only ever overwrites the revision that it read: if
 * another tab got there first, this one carries on in a record of its own.
 */
import { effect, signal } from "@preact/signals";
import type { Study } from "../engine/contracts";
import { editsUnderWay } from "../state/actions";
import { toStore } from "../state/storedVerdict";
import { edits, study } from "../state/study";
import { dialog, dismiss, notify } from "../state/ui";
import { isSettled, view } from "../state/view";
import { download, saveStudyFile } from "./downloads";
import { askToPersist } from "./persistence";
import {
  isSound,
  latestRecord,
  NEWEST_FORMAT,
  readRecord,
  type StudyRecord,
  writeRecord,
  writeStoredVerdict,
} from "./records";
import { noteUnsaved } from "./unsaved";

const TAB_KEY = "midband.record";
const READ_TIMEOUT_MS = 3000;
const STORE_VERDICT_AFTER_MS = 100;

type Slot = Pick<StudyRecord, "id" | "revision"> & { editsAtOpening: number | null; saved?: Study };

/** Where the open study is saved; null for a lesson, or a link that the user has not kept. */
export const slot = signal<Slot | null>(null);
export const saveState = signal<"saved" | "saving" | "failed">("saved");

const newId = (): string => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

function tabRecord(id?: string): string | null {
  try {
    if (id) sessionStorage.setItem(TAB_KEY, id);
    return sessionStorage.getItem(TAB_KEY);
  } catch {
    return null;
  }
}

async function readLatest(own = tabRecord()): Promise<StudyRecord | undefined> {
  const record = own ? await readRecord(own) : undefined;
  return record === undefined ? latestRecord() : record;
}

/** This tab's study, or else the last one saved. A record that cannot be opened is left as it is. */
export async function restore(id?: string): Promise<StudyRecord | undefined> {
  const slow = new Promise<never>((_, reject) => setTimeout(reject, READ_TIMEOUT_MS));
  let record: StudyRecord | undefined;
  try {
    record = await Promise.race([readLatest(id), slow]);
  } catch {
    const text = "This browser's storage is not answering, so no saved study was opened.";
    notify({ topic: "storage", kind: "error", text });
    return undefined;
  }
  if (record === undefined || isSound(record)) return record;
  const raw = record as Partial<StudyRecord> | null;
  const why = Number(raw?.format) > NEWEST_FORMAT ? "was saved by a newer Midband" : "is damaged";
  notify({
    topic: "unreadable",
    kind: "error",
    text: `The study stored in this browser ${why}, so an example is open instead. It has not been erased.`,
    action: {
      label: "Download it",
      run: () => download("recovered-study.json", JSON.stringify(raw?.study ?? raw)),
    },
  });
  return undefined;
}

export function continueRecord({ id, revision, untouched, study: saved }: StudyRecord): void {
  slot.value = { id, revision, editsAtOpening: untouched ? edits.peek() : null, saved };
  tabRecord(id);
}

/** Save the open study from now on. Only a record that was never edited is reused. */
export function startRecord(disposable: boolean): void {
  const old = slot.peek();
  const reuse = old && old.editsAtOpening === edits.peek() ? old : { id: newId(), revision: 0 };
  slot.value = Object.assign(reuse, {
    editsAtOpening: disposable ? edits.peek() : null,
    saved: undefined,
  });
}

async function write(target: Slot, current: Study, untouched: boolean): Promise<void> {
  const put = (before: Study | undefined, asLatest: boolean): Promise<boolean> => {
    const { id, revision } = target;
    const record = { id, revision: revision + 1, savedAt: Date.now(), untouched, study: current };
    return writeRecord(record, before, asLatest);
  };
  if (!(await put(target.saved, true))) {
    Object.assign(target, { id: newId(), revision: 0 });
    await put(undefined, !untouched);
    if (!untouched) {
      notify({
        topic: "tabs",
        kind: "info",
        lasting: true,
        text: "Another tab changed this study too. Both versions are kept; this tab continues with its own.",
        action: { label: "See both", run: () => (dialog.value = "recent") },
      });
    }
  }
  target.revision++;
  target.saved = current;
  tabRecord(target.id);
  if (!untouched) askToPersist();
}

/** Save after every change. Of the changes made during one write, only the last is written. */
export function keepSaving(): void {
  const waiting = new Map<Slot, [Study, boolean]>();
  const drain = async (): Promise<void> => {
    saveState.value = "saving";
    try {
      for (const [target, [current, untouched]] of waiting) {
        waiting.delete(target);
        await write(target, current, untouched);
      }
      saveState.value = "saved";
      dismiss("saving");
    } catch (error) {
      const full = error instanceof DOMException && error.name === "QuotaExceededError";
      const text = `This browser's storage is ${full ? "full" : "not available"}. Your study is intact, but will not survive a reload.`;
      notify({
        topic: "saving",
        kind: "error",
        text,
        action: { label: "Save to a file", run: saveStudyFile },
      });
      saveState.value = "failed";
    }
  };
  effect(() => {
    const [target, current] = [slot.value, study.value];
    if (!target || (target.saved === current && saveState.peek() !== "saving")) return;
    if (target.editsAtOpening !== edits.peek()) target.editsAtOpening = null;
    waiting.set(target, [current, target.editsAtOpening !== null]);
    if (saveState.peek() !== "saving") drain();
  });
  window.addEventListener("pagehide", () => {
    const [target, current, edits] = [slot.peek(), study.peek(), editsUnderWay.peek()];
    const lost = target?.saved === current ? undefined : current;
    const isWorthIt = target && (edits.length > 0 || (lost && target.editsAtOpening === null));
    noteUnsaved(isWorthIt ? { id: target.id, study: lost, edits } : null);
  });
  window.addEventListener("pageshow", ({ persisted }) => persisted && noteUnsaved(null));
  effect(() => {
    const [target, shown] = [slot.value, view.value];
    const isSaved = saveState.value === "saved" && target?.saved === shown?.study;
    if (!target || !shown || !isSaved || !isSettled.value) return;
    const keep = (): unknown =>
      writeStoredVerdict(target.id, target.revision, toStore(shown)).catch(() => {});
    const timer = setTimeout(keep, STORE_VERDICT_AFTER_MS);
    return () => clearTimeout(timer);
  });
}
