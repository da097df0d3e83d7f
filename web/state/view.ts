/** Asks the engine what to show of the study, and says whether that is yet final. */
import { batch, computed, effect, signal } from "@preact/signals";
import { engine, wasInterrupted } from "../engine/client";
import type { Reference, Study, View } from "../engine/contracts";
import { messageOf } from "../site";
import { hasItsData } from "./licenses";
import { edits } from "./study";
import { inputs, refused, type Sent, synced } from "./sync";
import { hasTerrain, terrainSources } from "./terrain";
import { dismiss, drag, selectedId, selectedPair } from "./ui";

const OUTDATED_AFTER_MS = 300;

type Shown = View & { study: Study; inputs: Sent["inputs"]; dragged: boolean };

export const view = signal<Shown | null>(null);
/** Why the study could not be checked at all. */
export const viewError = signal<string | null>(null);
export const reference = signal<Reference | null>(null);
const isOfTheInputs = computed(() => view.value?.inputs === inputs.value);
/** Whether the view speaks for the study as it now stands. */
export const isCurrent = computed(() => isOfTheInputs.value && !view.value?.dragged);
/** Whether some stations of the study, as it was last checked, await their terrain. */
export const awaitsTerrain = computed(() => hasTerrain.value && Boolean(view.value?.unsurveyed));
/** Whether the study has been checked, and no terrain or licenses are on their way to it. */
export const isComplete = computed(
  () => isOfTheInputs.value && hasItsData.value && !awaitsTerrain.value,
);
/** Whether nothing could yet change the verdict. */
export const isSettled = computed(() => isComplete.value && !view.value?.dragged);

/** Whether the view has been behind the study for more than a moment, so that it would mislead. */
export const isOutdated = signal(false);

export async function loadReference(): Promise<void> {
  if (!reference.peek()) reference.value = await engine.call("reference.tables");
}

let radii = new Map<number, number[]>();

async function fetchView(): Promise<void> {
  const { inputs: of } = await synced();
  const dragged = drag.peek();
  const args = { pair_key: selectedPair.peek(), station: selectedId.peek(), drag: dragged };
  const fresh = await engine.call("view.view", args);
  for (const contour of fresh.contours) contour.radii_km ??= radii.get(contour.key) ?? [];
  radii = new Map(fresh.contours.map((contour) => [contour.key, contour.radii_km ?? []]));
  batch(() => {
    viewError.value = null;
    view.value = { ...fresh, study: of.study, inputs: of, dragged: dragged !== null };
  });
  await loadReference();
}

/** Only one request is ever under way; whatever changed meanwhile is asked for once, afterward. */
export function followStudy(): void {
  let stale = false;
  let running = false;
  const catchUp = async (): Promise<void> => {
    running = true;
    while (stale) {
      stale = false;
      await fetchView().catch((error) => {
        if (!wasInterrupted(error)) viewError.value = messageOf(error);
      });
    }
    running = false;
  };
  effect(() => {
    for (const input of [inputs, drag, selectedId, selectedPair]) input.value;
    stale = true;
    if (!running) catchUp();
  });
  const behind = computed(() => view.value !== null && !isOfTheInputs.value);
  effect(() => {
    isOutdated.value = false;
    if (!behind.value) return;
    const timer = setTimeout(() => (isOutdated.value = true), OUTDATED_AFTER_MS);
    return () => clearTimeout(timer);
  });
}

/** What went wrong is said only until the user has done something about it. */
export function followErrors(): void {
  let isFirst = true;
  effect(() => {
    for (const input of [edits, refused, terrainSources]) input.value;
    if (!isFirst) dismiss("error");
    isFirst = false;
  });
}
