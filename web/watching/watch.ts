/** Asking the engine for the filings near a license, and showing one of them. */
import { batch, effect, signal } from "@preact/signals";
import { engine, type Progress, wasInterrupted } from "../engine/client";
import type { Filing, Study, Watch } from "../engine/contracts";
import { openOwnStudy, show, unsaved } from "../importing/opening";
import { readOwnPack } from "../importing/ownPack";
import { addFiles, hasFccData, prefetchPack } from "../importing/packFiles";
import { counted } from "../kit/format";
import { messageOf } from "../site";
import { directoryReady, isPracticeSign } from "../starting/start";
import { usUnits } from "../state/settings";
import { openings, study } from "../state/study";
import { finding, lesson, notify, tab, watched } from "../state/ui";
import { terrainPrepared } from "../terrain/survey";
import { supplyTiles } from "../terrain/tiles";
import { newsOf, type Remembered, recall, remember, remembered } from "./remembered";

const GRANTS_OF_LAST_DAYS = 90;

export const found = signal<(Watch & { before?: Remembered }) | null>(null);
export const watchProgress = signal<Progress | null>(null);
export const watchProblem = signal<string | null>(null);
/** There is no license data in which to look the call sign up. */
export const lacksData = signal(false);
export const chosenKey = signal("");

/** Without a pack, the licenses are those of the study that was open when the watch began. */
let imported: Study | undefined;
let latest = 0;

const usualSince = (): string =>
  new Date(Date.now() - GRANTS_OF_LAST_DAYS * 86_400_000).toLocaleDateString("sv");

async function filingsNear(
  call_sign: string,
  since: string,
  onProgress?: (progress: Progress) => void,
): Promise<Watch | null> {
  const origin = await directoryReady(isPracticeSign(call_sign), true);
  if (!origin && !imported?.stations.some((station) => station.call_sign)) return null;
  if (origin) {
    await addFiles(origin, await engine.call("starting.license_files", { origin, call_sign }));
    await addFiles(origin, await engine.call("watching.files", { origin, call_sign }));
  }
  await terrainPrepared();
  const args = { call_sign, since, origin, imported: origin ? null : imported };
  return engine.job("watching.watch", args, { supplyTiles, onProgress });
}

/** The filing and the license become the open study, which is not saved unless it is kept. */
export function showFiling(filing: Filing | undefined, watch: Watch): void {
  batch(() => {
    show(filing?.study ?? watch.sites, unsaved, lesson.peek()?.watch ? lesson.peek() : null);
    [watched.value, tab.value, chosenKey.value] = [watch.call_sign, "watch", filing?.key ?? ""];
  });
}

/** Open the Filings tab; with a call sign, look for its filings too. */
export async function startWatching(text = "", since?: string, opens = true): Promise<void> {
  const [call_sign, request] = [text.trim().toUpperCase().slice(0, 20), ++latest];
  if (watched.peek() === null) imported = study.peek();
  batch(() => {
    [watched.value, tab.value, finding.value] = [call_sign, "watch", false];
    watchProgress.value = call_sign ? { label: "Loading the licenses", fraction: 0 } : null;
    watchProblem.value = found.value = null;
    lacksData.value = false;
  });
  if (!call_sign) return;
  const before = lesson.peek() ? undefined : recall(call_sign);
  const isWanted = (): boolean => request === latest && watched.peek() !== null;
  try {
    const onProgress = (progress: Progress): void => {
      if (isWanted()) watchProgress.value = progress;
    };
    const watch = await filingsNear(call_sign, since ?? before?.since ?? usualSince(), onProgress);
    if (!isWanted()) return;
    lacksData.value = !watch;
    found.value = watch && { ...watch, before };
    if (watch && !lesson.peek()) remember(watch);
    if (watch && opens) showFiling(watch.filings[0], watch);
  } catch (error) {
    if (isWanted())
      watchProblem.value = wasInterrupted(error) ? "The engine stopped." : messageOf(error);
  } finally {
    if (request === latest) watchProgress.value = null;
  }
}

/** What `#watch=CALLSIGN` asks for. */
export function watchInAddress(): (() => Promise<void>) | undefined {
  const call_sign = new URLSearchParams(location.hash.slice(1)).get("watch");
  if (call_sign === null) return undefined;
  if (!isPracticeSign(call_sign)) prefetchPack().catch(() => {});
  return async () => {
    await readOwnPack();
    const needsOwn = !hasFccData.peek() && !isPracticeSign(call_sign);
    if (needsOwn && !openings.peek()) await openOwnStudy();
    await startWatching(call_sign);
  };
}

/** A lesson may name a call sign, and a change of units changes the sentences. */
export function followWatch(): void {
  effect(() => {
    const sign = lesson.value?.watch;
    if (sign && found.peek()?.call_sign !== sign)
      queueMicrotask(() => startWatching(sign, "", false));
  });
  let us = usUnits.peek();
  effect(() => {
    const [shown, before] = [found.peek(), us];
    us = usUnits.value;
    if (shown && us !== before && watched.peek())
      queueMicrotask(() => startWatching(shown.call_sign, shown.since, false));
  });
}

/** Say, once, which of the watched licenses have news. It stays news until it has been looked at. */
export async function tellTheNews(): Promise<void> {
  for (const before of remembered.peek()) {
    const { call_sign, since } = before;
    if (watched.peek() !== null || isPracticeSign(call_sign) || !hasFccData.peek()) continue;
    const watch = await filingsNear(call_sign, since).catch(() => null);
    const count = watch?.filings.filter((filing) => newsOf(filing, before)).length;
    if (count === 0) continue;
    notify({
      topic: `watch ${call_sign}`,
      kind: "info",
      lasting: true,
      text: count
        ? `${counted(count, "filing")} near ${call_sign}: new or changed since your last look.`
        : `The filings near ${call_sign} could not be checked.`,
      action: { label: "Look", run: () => startWatching(call_sign) },
    });
  }
}
