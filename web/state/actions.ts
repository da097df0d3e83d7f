/** What the user can do to stations. The engine validates every change before it is made. */
import { batch, signal } from "@preact/signals";
import { engine } from "../engine/client";
import type { Powers, Role, Station, Study, StudyHeader } from "../engine/contracts";
import { when } from "../kit/when";
import { embedded } from "../site";
import { followRename } from "./refusals";
import {
  change,
  freeId,
  isChoosing,
  isFitted,
  openings,
  proposedStations,
  stationsById,
  study,
  undo,
  withStations,
} from "./study";
import { synced } from "./sync";
import {
  coverageOf,
  formVisits,
  notify,
  ownToConfirm,
  placing,
  report,
  selectedId,
  selectedPair,
  tab,
} from "./ui";
import { reference } from "./view";

/** An incumbent must have a frequency, even before there is a proposal to set it beside. */
const FIRST_FREQUENCY_MHZ = 855.025;

export interface Edit {
  /** Text as typed, by field. */
  typed?: Record<string, string>;
  /** Ready values, by field; null removes one. */
  changes?: Partial<Record<keyof Station, unknown>>;
}

/** The edits that the engine has yet to apply, as far as they can be written down. */
export const editsUnderWay = signal<[id: string, edit: Edit][]>([]);
let editing: Promise<unknown> = Promise.resolve();
/** Old names of renamed stations, for edits that were typed before the rename went through. */
const renamed = new Map<string, string>();

export function showStation(id: string | null): void {
  batch(() => {
    selectedId.value = id;
    formVisits.value++;
    selectedPair.value = null;
    tab.value = "stations";
  });
}

export function announce(text: string): void {
  notify({ topic: "change", kind: "info", text, action: { label: "Undo", run: undo } });
}

/** What names a station follows it to its new name, or goes with it, and never passes to another. */
function renaming(whole: Study, was: Station, now?: Station): Study {
  if (now?.id === was.id) return whole;
  const stations = whole.stations.map((one) => {
    if (one.modifies !== was.id) return one;
    const { modifies, ...rest } = one;
    return now ? { ...rest, modifies: now.id } : rest;
  });
  if (was.call_sign || !whole.own_call_signs) return { ...whole, stations };
  const follow = (sign: string): string[] =>
    sign !== signOf(was) ? [sign] : now ? [signOf(now)] : [];
  return { ...whole, stations, own_call_signs: whole.own_call_signs.flatMap(follow) };
}

async function applyEdit(
  id: string,
  edit: Edit | ((station: Station) => Edit),
  opening: number,
): Promise<void> {
  await when(() => isFitted.value);
  await synced();
  const find = (): Station | undefined =>
    stationsById.peek().get(id) ?? stationsById.peek().get(renamed.get(id) ?? "");
  const station = find();
  if (!station || opening !== openings.peek()) return;
  const edited = await engine.call("forms.edit", {
    station,
    ...(typeof edit === "function" ? edit(station) : edit),
  });
  if (find() !== station) return applyEdit(id, edit, opening);
  if (JSON.stringify(edited) === JSON.stringify(station)) return;
  renamed.set(station.id, edited.id);
  batch(() => {
    if (edited.id !== station.id) followRename(station.id, edited.id);
    const stations = study.peek().stations.map((other) => (other === station ? edited : other));
    change(renaming({ ...study.peek(), stations }, station, edited));
    if (selectedId.peek() === station.id) selectedId.value = edited.id;
  });
  if (station.radial_haat_m && !station.terrain && !edited.radial_haat_m) {
    announce(`The radials supplied for ${edited.id} no longer fit it, and were removed.`);
  }
}

/** Edits run in the order they were made, each on the result of the last. Rejects if refused. */
export function editStation(id: string, edit: Edit | ((station: Station) => Edit)): Promise<void> {
  const opening = openings.peek();
  const noted: [string, Edit] = [id, typeof edit === "function" ? {} : edit];
  editsUnderWay.value = [...editsUnderWay.peek(), noted];
  const done = editing
    .then(() => applyEdit(id, edit, opening))
    .finally(() => (editsUnderWay.value = editsUnderWay.peek().filter((one) => one !== noted)));
  editing = done.catch(() => {});
  return done;
}

/** Resolves once every edit made so far is in the study. */
export const editsApplied = (): Promise<unknown> => editing;

export function setFields(id: string, changes: Edit["changes"]): void {
  editStation(id, { changes }).catch(report);
}

/** Set the same fields on each proposed station, or on some. */
export function setOnProposals(changes: Edit["changes"], sites = proposedStations.peek()): void {
  for (const { id } of sites) setFields(id, changes);
}

function insert(station: Station): void {
  batch(() => {
    change(withStations([station]));
    placing.value = null;
    showStation(station.id);
  });
}

/** Check one of the study's own fields, and set it. Rejects if refused. */
export async function setHeader(field: keyof StudyHeader, value: unknown): Promise<void> {
  const checked = await engine.call("forms.header", { field, value });
  change({ ...study.peek(), [field]: checked });
  if (field === "applicant" || field === "own_call_signs") ownToConfirm.value = null;
}

/** A new station has no height, so that nothing passes on a figure that the user did not give. */
export function addStation(role: Role, lat: number, lon: number): void {
  const inUse = proposedStations.peek()[0]?.frequencies_mhz.slice(0, 1) ?? [];
  const [mhz = FIRST_FREQUENCY_MHZ] = inUse;
  const beside = reference
    .peek()
    ?.channels.find(([, other]) => Math.abs(Math.abs(other - mhz) - 0.0125) < 1e-6);
  const position = { lat: Number(lat.toFixed(5)), lon: Number(lon.toFixed(5)) };
  insert(
    role === "proposed"
      ? {
          id: freeId("New site"),
          role,
          ...position,
          frequencies_mhz: inUse,
          emissions: ["8K10F1E"],
          erp_w: 100,
        }
      : {
          id: freeId("Incumbent"),
          role,
          ...position,
          frequencies_mhz: [beside?.[1] ?? mhz],
          emissions: [],
        },
  );
}

export function duplicateStation({
  source,
  record,
  letters,
  letters_for,
  ...station
}: Station): void {
  insert({ ...station, id: freeId(`${station.id} copy`) });
}

export const signOf = (station: Station): string => (station.call_sign ?? station.id).toUpperCase();

export function setOwn(sign: string, own: boolean): void {
  const others = (study.peek().own_call_signs ?? []).filter((other) => other !== sign);
  change({ ...study.peek(), own_call_signs: own ? [...others, sign] : others });
}

/** A proposal that starts as a copy of a license. Whether that is their own is the user's to say. */
export async function proposeFrom(license: Station, as_change: boolean): Promise<void> {
  await synced();
  const station = await engine.call("starting.from_station", { station: license.id, as_change });
  insert({ ...station, id: freeId(station.id) });
  if (as_change) return;
  notify({
    topic: "change",
    kind: "info",
    lasting: true,
    text: `Copied from ${license.id}. Until you mark that license as yours, it counts as a neighbor.`,
    action: { label: "It is mine", run: () => setOwn(signOf(license), true) },
  });
}

export function deleteStation(id: string): void {
  batch(() => {
    const left = { ...study.peek(), stations: study.peek().stations.filter((s) => s.id !== id) };
    const gone = stationsById.peek().get(id);
    change(gone ? renaming(left, gone) : left);
    showStation(null);
  });
  announce(`Deleted ${id}.`);
}

/** Put stations on some frequencies, at the power that the finder offers with them, if any. */
export async function adoptFrequencies(
  stations: Station[],
  frequencies_mhz: number[],
  row: Powers | null = null,
): Promise<void> {
  const [wasChoosing, ids] = [isChoosing.peek(), stations.map(({ id }) => id)];
  const asked = (await synced()).inputs.study;
  const tuned = await engine.call("channels.adopt", { ids, frequencies_mhz, row });
  if (asked !== study.peek()) return; // the finder's answer was to another question
  change(withStations(tuned));
  const who = ids.length > 2 ? `${ids.length} sites` : ids.join(" and ");
  const where = frequencies_mhz.map((mhz) => mhz.toFixed(4)).join(", ");
  const power = row?.offered_erp_w ? `, at ${row.offered_erp_w} W` : "";
  announce(`${who} now on ${where} MHz${power}.`);
  if (!wasChoosing) return;
  tab.value = "results";
  if (!embedded) window.scrollTo(0, 0); // on a phone, the verdict is above the map
}

export function showCoverage(of: NonNullable<typeof coverageOf.value>): void {
  batch(() => {
    coverageOf.value = of;
    tab.value = "coverage";
  });
}
