/**
 * The user's work and its history, the license data beside it, and the study that they make.
 * None of them is ever changed in place. Undo and redo move the work, and nothing else.
 */
import { batch, computed, signal } from "@preact/signals";
import type { Station, Study } from "../engine/contracts";
import { forgetFailures, inputOf, keepSurveys, surveyed } from "./surveys";

const MOST_UNDO_STEPS = 100;

/** The engine's `Work`, and the license data that it was last fitted to. */
export interface Work {
  study: Study;
  versions: Record<string, string>;
  fits: Study;
}

export const blankStudy = (): Study => ({ format: 1, title: "", stations: [] });
const NO_DATA = blankStudy();

/** A study that has just been opened is all work, until the engine has split it. */
export const work = signal<Work>({ study: blankStudy(), versions: {}, fits: NO_DATA });
export const data = signal<Study>(NO_DATA);
/** What is shown and saved: the work, the licenses that it leaves alone, and their terrain. */
export const study = signal<Study>(work.peek().study);
/** Until the work fits the data, as after an undo past an import, `study` is as it last was. */
export const isFitted = computed(() => work.value.fits === data.value);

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

const past = signal<Work[]>([]);
const future = signal<Work[]>([]);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

const publishedIn = ({ sources = [] }: Study): Record<string, string> =>
  Object.assign({}, ...sources.map(({ published }) => published));

/** The two inputs side by side. The engine has already settled whatever they could disagree on. */
function sideBySide({ study: own, versions }: Work, licenses: Study): Study {
  const [first, ...rest] = licenses.sources ?? [];
  if (!first) return own;
  const both = <Key extends "stations" | "unplaced" | "area_licenses" | "other_band">(key: Key) => {
    const left = (licenses[key] ?? []).filter(({ id }) => !Object.hasOwn(versions, id));
    const all = [...(own[key] ?? []), ...left];
    return all.length || key === "stations" ? { [key]: all } : {};
  };
  const published = publishedIn(licenses);
  const waiting = own.stations.flatMap(({ id }) =>
    Object.hasOwn(versions, id) && !Object.hasOwn(published, id) ? [[id, versions[id]]] : [],
  );
  const noting = { ...first, published: { ...first.published, ...Object.fromEntries(waiting) } };
  const sources = [...(own.sources ?? []), noting, ...rest];
  const others = { ...both("unplaced"), ...both("area_licenses"), ...both("other_band") };
  return { ...own, sources, ...others, ...both("stations") };
}

/** The work that `study` was made from. */
let onShow = work.peek();

function show(): void {
  if (!isFitted.peek()) return;
  onShow = work.peek();
  const whole = sideBySide(work.peek(), data.peek());
  const stations = whole.stations.map(surveyed);
  const isAsItWas = stations.every((station, i) => station === whole.stations[i]);
  study.value = isAsItWas ? whole : { ...whole, stations };
}

/** A failure of terrain that was saved with a study is no part of the work. */
export function load(opened: Study): void {
  const stations = opened.stations.map(inputOf);
  const failures = opened.stations.flatMap((shown, i): [Station, Station][] =>
    shown.terrain?.error ? [[stations[i] ?? shown, shown]] : [],
  );
  const own = failures.length ? { ...opened, stations } : opened;
  batch(() => {
    [past.value, future.value, data.value] = [[], [], NO_DATA];
    work.value = { study: own, versions: {}, fits: NO_DATA };
    forgetFailures();
    keepSurveys(failures);
    show();
    openings.value++;
  });
}

/** A change to the work by the user, which can be undone. */
export function changeWork(next: Work): void {
  batch(() => {
    past.value = [...past.value.slice(1 - MOST_UNDO_STEPS), work.value];
    [future.value, work.value] = [[], next];
    edits.value++;
    show();
  });
}

/** The same, given as the study should now be. A license that is not left alone becomes work. */
export function change(next: Study): void {
  const { study: own, versions, fits } = onShow;
  const [shown, published] = [new Set(next.stations.map(inputOf)), publishedIn(fits)];
  const changed = fits.stations.filter(
    (one) => !Object.hasOwn(versions, one.id) && !shown.delete(one),
  );
  const { sources, unplaced, area_licenses, other_band } = own;
  changeWork({
    study: { ...next, sources, unplaced, area_licenses, other_band, stations: [...shown] },
    versions: {
      ...Object.fromEntries(changed.map(({ id }) => [id, published[id] ?? ""])),
      ...versions,
    },
    fits,
  });
}

/** Take the engine's account of both inputs. Unless it `changed` them, the study is as it was. */
export function setInputs(fitted: Omit<Work, "fits">, licenses: Study, changed: boolean): void {
  const isShown = isFitted.peek() && !changed;
  batch(() => {
    // Work from before is fitted again only if the data is truly other than it was.
    if (changed || data.peek() === NO_DATA) data.value = licenses;
    work.value = { ...fitted, fits: data.peek() };
    if (isShown) onShow = work.peek();
    else show();
  });
}

/** Give some stations their terrain, each as a pair of how it was and how it now is. */
export function addSurveys(pairs: [Station, Station][]): void {
  keepSurveys(pairs);
  if (pairs.length) show();
}

/** Have terrain tried again wherever it failed. */
export function dropFailedSurveys(): void {
  if (forgetFailures()) show();
}

function travel(from: typeof past, to: typeof past): void {
  const target = from.value.at(-1);
  if (!target) return;
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, work.value];
    work.value = target;
    edits.value++;
    show();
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
