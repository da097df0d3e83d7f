/** The filings near a license, asked for again whenever the license data or the terrain changes. */
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { engine, type Progress, wasInterrupted } from "../engine/client";
import type { Filing, Station, Study, Watch } from "../engine/contracts";
import { ownStudy, show, unsaved } from "../importing/opening";
import { ownPack } from "../importing/ownPack";
import {
  hasFccData,
  lookForData,
  offeredStamp,
  prefetchPack,
  withFiles,
} from "../importing/packFiles";
import { counted } from "../kit/format";
import { messageOf } from "../site";
import { isPracticeSign } from "../starting/start";
import { usUnits } from "../state/settings";
import { blankStudy, canUndo } from "../state/study";
import { synced } from "../state/sync";
import { terrainSources } from "../state/terrain";
import { dismiss, finding, lesson, notify, tab, watched } from "../state/ui";
import { supplyTiles } from "../terrain/tiles";
import { newsOf, type Remembered, recall, remember, remembered } from "./remembered";

const GRANTS_OF_LAST_DAYS = 90;

interface Asked {
  call_sign: string;
  since: string;
  before?: Remembered;
}

/** `stamp` is that of the FCC data that it looked at. With no `watch`, there was no data. */
interface Outcome {
  to: typeof question.value;
  stamp: string;
  watch?: Watch | null;
  problem?: string;
}

const asked = signal<Asked | null>(null);
const wanted = computed(() => (watched.value ? asked.value : null));
/** An import changes it at once. The stamp follows only when the site has been asked again. */
const question = computed(() => ({
  asked: wanted.value,
  others: [ownPack.value, terrainSources.value, usUnits.value, engine.generation.value],
}));
const outcome = signal<Outcome | null>(null);
const current = computed(() => {
  const last = outcome.value;
  return last?.to === question.value && last.stamp === offeredStamp.value ? last : null;
});
const progress = signal<Progress | null>(null);
const STARTING: Progress = { label: "Loading the licenses", fraction: 0 };

export const found = computed(() => {
  const watch = current.value?.watch;
  return watch ? { ...watch, before: asked.value?.before } : null;
});
export const watchProgress = computed(() =>
  question.value.asked && !current.value ? (progress.value ?? STARTING) : null,
);
export const watchProblem = computed(() => current.value?.problem ?? null);
/** There is no license data in which to look the call sign up. */
export const lacksData = computed(() => current.value?.watch === null);
export const chosenKey = signal("");

const usualSince = (): string =>
  new Date(Date.now() - GRANTS_OF_LAST_DAYS * 86_400_000).toLocaleDateString("sv");

/** What a watch takes from the user's own study: all of it, or as much as no pack holds. */
function forTheWatch(opened: Study, call_sign: string): Study | null {
  if (isPracticeSign(call_sign)) return null;
  if (!hasFccData.peek() || opened.sources?.some(({ kind }) => kind === "uls")) return opened;
  const isTypedSite = (one: Station): boolean =>
    one.role !== "proposed" && !one.source && one.call_sign?.toUpperCase() === call_sign;
  return { ...blankStudy(), stations: opened.stations.filter(isTypedSite) };
}

async function filingsNear(
  { call_sign, since }: Asked,
  options: { signal?: AbortSignal; onProgress?: (progress: Progress) => void } = {},
): Promise<Omit<Outcome, "to">> {
  const opened = await ownStudy();
  const { at_hand, problem } = await lookForData(isPracticeSign(call_sign));
  const [stamp, own] = [offeredStamp.peek(), forTheWatch(opened, call_sign)];
  if (!at_hand.packs.length && problem) return { stamp, problem };
  if (!at_hand.packs.length && !own?.stations.some((s) => s.call_sign))
    return { stamp, watch: null };
  const args = { call_sign, since, at_hand, own, unsought: problem !== null };
  const ask = (): Promise<Watch> =>
    synced().then(() => engine.job("watching.watch", args, { ...options, supplyTiles }));
  return withFiles(ask).then(
    (watch) => ({ stamp, watch }),
    (error) => ({
      stamp,
      problem: wasInterrupted(error) ? "The engine stopped." : messageOf(error),
    }),
  );
}

/** The filing and the license become the open study, which is not saved unless it is kept. */
export function showFiling(filing: Filing | undefined, watch: Watch): void {
  batch(() => {
    show(filing?.study ?? watch.sites, unsaved, lesson.peek()?.watch ? lesson.peek() : null);
    [watched.value, tab.value, chosenKey.value] = [watch.call_sign, "watch", filing?.key ?? ""];
  });
}

/** Open the Filings tab; with a call sign, look for its filings too. */
export function startWatching(text = "", since?: string): void {
  const call_sign = text.trim().toUpperCase().slice(0, 20);
  const before = lesson.peek() ? undefined : recall(call_sign);
  batch(() => {
    asked.value = { call_sign, since: since ?? before?.since ?? usualSince(), before };
    [watched.value, tab.value, finding.value] = [call_sign, "watch", false];
  });
}

/** What `#watch=CALLSIGN` asks for. */
export function watchInAddress(): (() => Promise<void>) | undefined {
  const call_sign = new URLSearchParams(location.hash.slice(1)).get("watch");
  if (call_sign === null) return undefined;
  if (!isPracticeSign(call_sign)) prefetchPack().catch(() => {});
  return async () => startWatching(call_sign);
}

/** The open filing follows the list, unless the user is working on it or it is a lesson's. */
function showFirstOrChosen(watch: Watch, isFirst: boolean): void {
  if (lesson.peek() || (!isFirst && canUndo.peek())) return;
  const chosen = isFirst ? undefined : watch.filings.find(({ key }) => key === chosenKey.peek());
  const open = tab.peek();
  showFiling(chosen ?? watch.filings[0], watch);
  if (!isFirst) tab.value = open;
}

export function followWatch(): void {
  effect(() => {
    const sign = lesson.value?.watch;
    if (sign) untracked(() => startWatching(sign, ""));
  });
  const due = computed(() => (current.value ? null : question.value));
  effect(() => {
    const to = due.value;
    if (!to?.asked) return;
    const controller = new AbortController();
    const onProgress = (now: Progress): unknown => (progress.value = now);
    const { asked: sought } = to;
    const look = async (): Promise<void> => {
      let answer: Omit<Outcome, "to">;
      do answer = await filingsNear(sought, { signal: controller.signal, onProgress });
      while (answer.stamp !== offeredStamp.peek() && !controller.signal.aborted);
      if (controller.signal.aborted) return;
      const isFirst = outcome.peek()?.to.asked !== sought || !outcome.peek()?.watch;
      batch(() => {
        if (answer.watch) showFirstOrChosen(answer.watch, isFirst);
        const isSeen = tab.peek() === "watch" && !document.hidden;
        if (answer.watch && isSeen && !lesson.peek()) {
          remember(answer.watch);
          dismiss(`watch ${sought.call_sign}`);
        }
        outcome.value = { ...answer, to };
      });
    };
    untracked(look);
    return () => {
      controller.abort();
      progress.value = null;
    };
  });
}

/** Say, once, which of the watched licenses have news. It stays news until it has been looked at. */
export async function tellTheNews(): Promise<void> {
  for (const before of remembered.peek()) {
    const { call_sign, since } = before;
    if (watched.peek() === call_sign || isPracticeSign(call_sign) || !hasFccData.peek()) continue;
    const { watch } = await filingsNear({ call_sign, since });
    const count = watch?.filings.filter((filing) => newsOf(filing, before)).length;
    if (count === 0 && watch?.could_look) continue;
    notify({
      topic: `watch ${call_sign}`,
      kind: "info",
      lasting: true,
      text: count
        ? `${counted(count, "filing")} near ${call_sign}: new or changed since your last look.`
        : `The filings near ${call_sign} could not all be checked.`,
      action: { label: "Look", run: () => startWatching(call_sign) },
    });
  }
}
