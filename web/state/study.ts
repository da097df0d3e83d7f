/** The open study and its history. Studies are never changed in place. */
import { batch, computed, signal } from "@preact/signals";
import type { Station, Study } from "../engine/contracts";

const MOST_UNDO_STEPS = 100;

export const blankStudy = (): Study => ({ format: 1, title: "", stations: [] });
export const study = signal<Study>(blankStudy());
export const stationsById = computed(
  () => new Map(study.value.stations.map((station) => [station.id, station])),
);
export const proposedStations = computed(() =>
  study.value.stations.filter((station) => station.role === "proposed"),
);

/** Whether the proposal still has no frequency, so that the question is which to use. */
export const isChoosing = computed(
  () =>
    proposedStations.value.length > 0 &&
    proposedStations.value.every((station) => !station.frequencies_mhz.length),
);

/** Rises whenever another study is opened. */
export const openings = signal(0);
/** Rises with each change by the user, as against terrain or licenses arriving. */
export const edits = signal(0);

const past = signal<Study[]>([]);
const future = signal<Study[]>([]);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

export function load(opened: Study): void {
  batch(() => {
    past.value = [];
    future.value = [];
    study.value = opened;
    openings.value++;
  });
}

/** A change by the user, which can be undone. */
export function change(next: Study): void {
  batch(() => {
    past.value = [...past.value.slice(1 - MOST_UNDO_STEPS), study.value];
    future.value = [];
    study.value = next;
    edits.value++;
  });
}

function travel(from: typeof past, to: typeof past): void {
  const target = from.value.at(-1);
  if (!target) return;
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, study.value];
    study.value = target;
    edits.value++;
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

/** The open study with stations replaced by id, or added. */
export function withStations(changed: Station[], base: Study = study.peek()): Study {
  const byId = new Map(base.stations.map((station) => [station.id, station]));
  for (const station of changed) byId.set(station.id, station);
  return { ...base, stations: [...byId.values()] };
}

/** `wanted`, or the first of "wanted 2", "wanted 3" that is free. */
export function freeId(
  wanted: string,
  taken: { has(id: string): boolean } = stationsById.peek(),
): string {
  let id = wanted;
  for (let n = 2; taken.has(id); n++) id = `${wanted} ${n}`;
  return id;
}
