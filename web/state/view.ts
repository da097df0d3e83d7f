/** Keeps the engine's copy of the study in step, and asks it what to show. */
import { batch, computed, effect, signal } from "@preact/signals";
import { engine, wasInterrupted } from "../engine/client";
import type { Reference, Station, Study, Update, View } from "../engine/contracts";
import { messageOf } from "../site";
import { usUnits } from "./settings";
import { study } from "./study";
import { drag, packProgress, selectedId, selectedPair, terrainProgress } from "./ui";

const STATIONS_PER_MESSAGE = 250;
const OUTDATED_AFTER_MS = 300;

export const view = signal<(View & { study: Study; dragged: boolean }) | null>(null);
/** Why the study could not be checked at all. */
export const viewError = signal<string | null>(null);
export const reference = signal<Reference | null>(null);
/** Whether the view speaks for the study as it now stands. */
export const isCurrent = computed(() => view.value?.study === study.value && !view.value.dragged);
/** Whether the study has been checked, and no terrain or licenses are on their way to it. */
export const isComplete = computed(
  () => view.value?.study === study.value && !terrainProgress.value && !packProgress.value,
);
/** Whether nothing could yet change the verdict. */
export const isSettled = computed(() => isCurrent.value && isComplete.value);

/** Whether the view has been behind the study for longer than a glance, so that it would mislead. */
export const isOutdated = signal(false);

let sent = {
  generation: 0,
  stations: new Set<Station>(),
  study: undefined as Study | undefined,
  us: false,
};
let syncing: Promise<unknown> = Promise.resolve();

let offer = { generation: 0, number: 0, stations: new Set<Station>() };

/** Note that the engine already holds these stations, so that they are not sent back to it. */
export function rememberOffer(update: Update): void {
  const stations = new Set(update.study.stations);
  offer = { generation: engine.generation.peek(), number: update.offer, stations };
}

/** The stations that must still be sent, once the engine has taken those that it offered. */
async function afterOffer(changed: Station[]): Promise<Station[]> {
  const { generation, number, stations } = offer;
  const ids = changed.flatMap((station) => (stations.has(station) ? station.id : []));
  if (!ids.length || generation !== engine.generation.peek()) return changed;
  const taken = await engine.call("session.take_offer", { offer: number, ids });
  return taken ? changed.filter((station) => !stations.has(station)) : changed;
}

async function sendChanges(): Promise<Study> {
  const [current, us, generation] = [study.peek(), usUnits.peek(), engine.generation.peek()];
  if (sent.generation === generation && sent.study === current && sent.us === us) return current;
  const known = sent.generation === generation ? sent.stations : new Set<Station>();
  const { stations, ...header } = current;
  sent = { ...sent, generation: 0 }; // until the commit, the engine's copy is in doubt
  const changed = await afterOffer(stations.filter((station) => !known.has(station)));
  for (let i = 0; i < changed.length; i += STATIONS_PER_MESSAGE) {
    await engine.call("session.receive", { stations: changed.slice(i, i + STATIONS_PER_MESSAGE) });
  }
  await engine.call("session.commit", { header, ids: stations.map(({ id }) => id), us });
  sent = { generation, stations: new Set(stations), study: current, us };
  return current;
}

/** Resolves, with the study that it holds, once the engine has caught up. */
export function synced(): Promise<Study> {
  const next = syncing.then(sendChanges);
  syncing = next.catch(() => {});
  return next;
}

export async function loadReference(): Promise<void> {
  if (!reference.peek()) reference.value = await engine.call("reference.tables");
}

let radii = new Map<number, number[]>();

async function fetchView(): Promise<void> {
  const checked = await synced();
  const dragged = drag.peek();
  const args = { pair_key: selectedPair.peek(), station: selectedId.peek(), drag: dragged };
  const fresh = await engine.call("view.view", args);
  for (const contour of fresh.contours) contour.radii_km ??= radii.get(contour.key) ?? [];
  radii = new Map(fresh.contours.map((contour) => [contour.key, contour.radii_km ?? []]));
  batch(() => {
    viewError.value = null;
    view.value = { ...fresh, study: checked, dragged: dragged !== null };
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
    for (const input of [study, usUnits, drag, selectedId, selectedPair, engine.generation])
      input.value;
    stale = true;
    if (!running) catchUp();
  });
  const behind = computed(() => view.value !== null && view.value.study !== study.value);
  effect(() => {
    isOutdated.value = false;
    if (!behind.value) return;
    const timer = setTimeout(() => (isOutdated.value = true), OUTDATED_AFTER_MS);
    return () => clearTimeout(timer);
  });
}
