/** Works the study's license data out again whenever anything that it depends on has changed. */
import { batch, computed, effect, untracked } from "@preact/signals";
import { engine, wasInterrupted } from "../engine/client";
import type { Derived, Revised, Station, Study } from "../engine/contracts";
import { when } from "../kit/when";
import { sharedLink } from "../sharing/link";
import { embedded, messageOf } from "../site";
import {
  dataAnswered,
  dataQuestion,
  hasItsData,
  hasLicenseData,
  justBegun,
  looks,
  positions,
  takenBy,
  unsought,
} from "../state/licenses";
import {
  canUndo,
  changeWork,
  data,
  isFitted,
  openings,
  setInputs,
  study,
  work,
} from "../state/study";
import { inputOf } from "../state/surveys";
import { rememberOffer, type Sent, synced } from "../state/sync";
import { dismiss, lesson, notify, packProgress } from "../state/ui";
import { view } from "../state/view";
import { supplyTiles } from "../terrain/tiles";
import {
  type Found,
  hasFccData,
  hasPack,
  isPractice,
  lookForData,
  NOTHING,
  withFiles,
} from "./packFiles";

const [LOADING, COMPARING] = ["Loading the licenses around the site", "Looking for newer licenses"];

/** Whether the study says that it has yet to take its licenses from a pack. */
export const awaitsPack = computed(
  () => study.value.sources?.some((s) => s.kind === "pack" && s.covers?.length === 0) ?? false,
);
/** Whether the licenses around a proposed site are missing, and are not on their way. */
export const lacksLicenses = computed(
  () => hasItsData.value && (view.value?.findings.some((f) => f.kind === "coverage") ?? false),
);

export function lookAgain(): void {
  looks.value++;
}

/** From now on, the open study has the newest data at hand. */
export function takeNewestData(): void {
  batch(() => {
    takenBy.value = openings.peek();
    lookAgain();
  });
}

/** Drop the changes to some licenses. It can be undone. */
export function restoreLicenses(ids: string[]): void {
  const { study: own, versions, fits } = work.peek();
  const isKept = (id: string): boolean => !(ids.includes(id) && Object.hasOwn(versions, id));
  batch(() => {
    changeWork({
      study: {
        ...own,
        stations: own.stations.filter((s) => isKept(s.id) || s.role === "proposed"),
      },
      versions: Object.fromEntries(Object.entries(versions).filter(([id]) => isKept(id))),
      fits,
    });
    takeNewestData(); // a study that was opened has lost the originals
  });
}

function listed({ study: { stations }, ids }: Revised, ...held: Map<string, Station>[]): Station[] {
  const all = new Map([
    ...held.flatMap((some) => [...some]),
    ...stations.map((s) => [s.id, s] as const),
  ]);
  return ids.flatMap((id) => all.get(id) ?? []);
}

/** The engine's answer, with the stations that it left out because it had them from the page. */
export function inputsOf(
  derived: Derived,
  { stations: held }: Sent,
): [Parameters<typeof setInputs>[0], Study] {
  const [own, licenses] = [
    listed(derived.work, held.work),
    listed(derived.data, held.work, held.data),
  ];
  rememberOffer(derived.offer, licenses);
  return [
    { study: { ...derived.work.study, stations: own.map(inputOf) }, versions: derived.versions },
    { ...derived.data.study, stations: licenses.map(inputOf) },
  ];
}

/** Opening a study loads no licenses into it. An embed uses a pack only if its study has before. */
function usesPacks(): boolean {
  const isFixed = lesson.peek() && !(hasLicenseData.peek() && isPractice.peek());
  const isWanted = hasLicenseData.peek() || (!embedded && takenBy.peek() === openings.peek());
  return hasPack.peek() && positions.peek() !== "" && !isFixed && isWanted;
}

async function workOut(signal: AbortSignal): Promise<void> {
  const take = takenBy.peek() === openings.peek() || awaitsPack.peek();
  const label = take ? LOADING : COMPARING;
  const onShare = (fraction: number): void => {
    if (!signal.aborted) packProgress.value = { label, fraction };
  };
  const { added = {}, removed = [] } = sharedLink.peek() ?? {};
  const derive = async ({ at_hand, problem }: Found): Promise<void> => {
    for (;;) {
      const [sent, derived] = await withFiles(async () => {
        const sent = await synced();
        const begun = justBegun.peek()?.sources;
        const is_new = begun !== undefined && begun === sent.work.study.sources && !canUndo.peek();
        const args = {
          at_hand,
          take,
          unsought: problem !== null,
          shared: { added, removed },
          is_new,
        };
        return [sent, await engine.job("licenses.derive", args, { signal, supplyTiles })] as const;
      }, onShare);
      if (sent.work !== work.peek() || sent.data !== data.peek()) continue; // edited meanwhile
      return batch(() => {
        setInputs(...inputsOf(derived, sent), derived.changed);
        unsought.value = problem;
        if (take) takenBy.value = openings.peek();
        dataAnswered.value = dataQuestion.peek();
      });
    }
  };
  onShare(0);
  try {
    await derive(usesPacks() ? await lookForData() : { at_hand: NOTHING, problem: null });
  } catch (error) {
    if (wasInterrupted(error)) throw error;
    await derive({ at_hand: NOTHING, problem: messageOf(error) });
  }
}

/** Resolves once the data at hand has been looked at afresh, as it is before each export. */
export function lookedAgain(): Promise<unknown> {
  if (hasItsData.peek() && usesPacks()) lookAgain();
  return when(() => hasItsData.value);
}

export function followLicenseData(): void {
  let seen = { opening: -1, positions: "" };
  effect(() => {
    const now = { opening: openings.value, positions: positions.value };
    if (now.opening !== seen.opening) unsought.value = null;
    else if (now.positions !== seen.positions) takenBy.value = now.opening;
    seen = now;
  });
  const due = computed(() => !hasItsData.value && dataQuestion.value);
  effect(() => {
    const asked = due.value;
    if (!asked) return;
    if (!usesPacks() && !hasLicenseData.peek() && isFitted.peek()) {
      [unsought.value, dataAnswered.value] = [null, asked];
      return;
    }
    const controller = new AbortController();
    untracked(() => workOut(controller.signal)).catch((error) => {
      if (wasInterrupted(error) || controller.signal.aborted) return;
      batch(() => ([unsought.value, dataAnswered.value] = [messageOf(error), asked]));
    });
    return () => {
      controller.abort();
      packProgress.value = null;
    };
  });
  effect(() => {
    const problem = hasItsData.value && unsought.value;
    if (!problem) return dismiss("pack");
    const text = `Licenses could not be loaded: ${problem}.`;
    notify({ topic: "pack", kind: "error", text, action: { label: "Retry", run: lookAgain } });
  });
  const checked = computed(() => view.value !== null);
  effect(() => {
    looks.value;
    // For its date, and for a watch. A failure is reported when licenses are wanted.
    const wanted = checked.value && hasFccData.value && !embedded && !isPractice.peek();
    if (wanted && !usesPacks()) untracked(lookForData).catch(() => {});
  });
  window.addEventListener("online", lookAgain);
  document.addEventListener(
    "visibilitychange",
    () => document.hidden || (hasFccData.peek() && lookAgain()),
  );
}
