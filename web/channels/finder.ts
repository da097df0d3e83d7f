/** Runs the finder whenever its answer is wanted, and holds as much of that as has come. */
import { computed, effect, signal } from "@preact/signals";
import { engine, type Progress, wasInterrupted } from "../engine/client";
import type { ChannelRow, Channels, Powers, SoFar } from "../engine/contracts";
import { when } from "../kit/when";
import { messageOf } from "../site";
import { editsApplied } from "../state/actions";
import { isChoosing, openings, proposedStations } from "../state/study";
import { inputs, synced } from "../state/sync";
import { drag, finderBorder, packProgress, planning, tab, terrainProgress } from "../state/ui";
import { isComplete } from "../state/view";
import { supplyTiles } from "../terrain/tiles";

export const presentErpW = computed(() =>
  Math.max(...proposedStations.value.map((s) => s.erp_w ?? 0)),
);

export interface Answer {
  to: typeof inputs.value;
  dragged: boolean;
  found: Channels;
  /** The powers found so far, by channel. Null once `found` has them all, and is in final order. */
  powers: NonNullable<SoFar["powers"]> | null;
}

export const answer = signal<Answer | null>(null);
const finderProgress = signal<Progress | null>(null);
const STARTING: Progress = { label: "Checking every channel", fraction: 0 };
/** How far along the answer is: licenses come first, then terrain, then the channels. */
export const answerProgress = computed(
  () => packProgress.value ?? terrainProgress.value ?? finderProgress.value ?? STARTING,
);
export const finderProblem = signal<string | null>(null);
/** Whether the verdicts on show are final ones for the study as it stands. */
export const isAnswered = computed(
  () => answer.value?.to === inputs.value && !answer.value.dragged && isComplete.value,
);

/** The powers that a channel allows; undefined while they are still being found. */
export const powersOf = ({ powers }: Answer, row: ChannelRow): Powers | undefined =>
  powers ? powers[row.channel] : row;

const callers = signal(0);
const wanted = computed(
  () =>
    proposedStations.value.length > 0 &&
    (callers.value > 0 || (!planning.value && (tab.value === "channels" || isChoosing.value))),
);

let run: { controller: AbortController; hasVerdicts: boolean } | undefined;

async function find(current: NonNullable<typeof run>): Promise<void> {
  const [to, held] = [inputs.peek(), drag.peek()];
  const dragged = held !== null;
  const onPartial = ({ verdicts, powers = {} }: SoFar): void => {
    const found = verdicts ?? answer.peek()?.found;
    if (found) answer.value = { to, dragged, found, powers };
    current.hasVerdicts = true;
    if (drag.peek() !== held) current.controller.abort();
  };
  await synced();
  const found = await engine.job(
    "channels.find",
    { drag: held },
    {
      signal: current.controller.signal,
      urgent: true,
      supplyTiles,
      onPartial,
      onProgress: (progress) => (finderProgress.value = progress),
    },
  );
  answer.value = { to, dragged, found, powers: null };
}

/** In a drag, a search goes on as far as its verdicts before it gives way to the next position. */
export function followFinder(): void {
  const ended = signal(0);
  let begun: unknown[] = [];
  effect(() => {
    openings.value;
    answer.value = null;
  });
  effect(() => {
    finderBorder.value = answer.value?.found.border ?? [];
  });
  effect(() => {
    ended.value;
    const now = [inputs.value, wanted.value && isComplete.value, drag.value];
    const [same, goes, still] = now.map((input, i) => input === begun[i]);
    if (same && goes && still) return;
    if (run) {
      if (!(same && goes) || run.hasVerdicts) run.controller.abort();
      return;
    }
    begun = now;
    if (!now[1] || (!now[2] && isAnswered.peek() && !answer.peek()?.powers)) return;
    const current = { controller: new AbortController(), hasVerdicts: false };
    run = current;
    finderProblem.value = null;
    find(current)
      .catch((error) => {
        if (!wasInterrupted(error)) finderProblem.value = messageOf(error);
        else if (current.controller.signal.aborted) begun = [];
      })
      .finally(() => {
        run = undefined;
        finderProgress.value = null;
        ended.value++;
      });
  });
}

/** The finder's whole result for the open study. */
export async function channels(): Promise<Channels> {
  await editsApplied();
  await when(() => isComplete.value);
  if (!proposedStations.peek().length) throw new Error("The study has no proposed station.");
  callers.value++;
  const outcome = await when(
    () => (isAnswered.value && !answer.value?.powers && answer.value) || finderProblem.value,
  );
  callers.value--;
  if (typeof outcome === "string") throw new Error(outcome);
  return outcome.found;
}
