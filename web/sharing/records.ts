/**
 * Studies in this browser's IndexedDB. In format 1 a record holds the whole study. In format 2 the
 * licenses, which are most of it and seldom change, stand under a key of their own.
 */
import {
  createStore,
  delMany,
  entries,
  get,
  promisifyRequest,
  set,
  type UseStore,
} from "idb-keyval";
import type { Station, Study } from "../engine/contracts";
import { assetUrl } from "../site";
import type { StoredVerdict } from "../state/storedVerdict";

export const NEWEST_FORMAT = 2;
const LATEST_KEY = "latest";

export interface StudyRecord {
  format: number;
  id: string;
  revision: number;
  savedAt: number;
  /** An example or file that was opened and never changed, which the next one may replace. */
  untouched: boolean;
  study: Study;
  /** In format 2, the index in the whole study of each station that the record holds itself. */
  places?: number[];
  /** Its last verdict, if that was of this revision and by this release. It is stored apart. */
  stored?: StoredVerdict;
}

let opened: UseStore | undefined;
function store(): UseStore {
  opened ??= createStore("midband", "studies");
  return opened;
}
const licensesKey = (id: string): string => `licenses of ${id}`;
const verdictKey = (id: string): string => `glance at ${id}`;
const stampOf = (revision: number): string => `${revision} ${assetUrl("")}`;
const licensesOf = (study?: Study): Station[] => study?.stations.filter((s) => s.source) ?? [];

/** Enough of a check for the page to draw the study. The engine validates the rest. */
export function isSound(record: StudyRecord | undefined): record is StudyRecord {
  const all = (list: unknown, type: string): boolean =>
    Array.isArray(list) && list.every((item) => typeof item === type);
  const stations = record?.study?.stations;
  return (
    record !== undefined &&
    [1, NEWEST_FORMAT].includes(record?.format) &&
    !record.places &&
    Array.isArray(stations) &&
    stations.every(
      (s) =>
        typeof s?.id === "string" &&
        Number.isFinite(s.lat + s.lon) &&
        all(s.frequencies_mhz, "number") &&
        all(s.emissions, "string"),
    ) &&
    new Set(stations.map(({ id }) => id)).size === stations.length &&
    [record.study.sources, record.study.own_call_signs].every((list) => Array.isArray(list ?? []))
  );
}

/** A record with its licenses back in place. One that lacks them keeps `places`, and is unsound. */
function whole(record: StudyRecord, licenses: unknown): StudyRecord {
  const own = record?.study?.stations;
  if (![record?.places, own, licenses].every(Array.isArray)) return record;
  const { places = [], ...rest } = record;
  const stations = [...(licenses as Station[])];
  own.forEach((station, i) => void stations.splice(places[i] ?? stations.length, 0, station));
  return { ...rest, study: { ...record.study, stations } };
}

export function readRecord(id: string): Promise<StudyRecord | undefined> {
  return store()("readonly", async (table) => {
    const read = <T>(key: string): Promise<T> => promisifyRequest<T>(table.get(key));
    const [record, licenses, last] = await Promise.all([
      read<StudyRecord>(id),
      read(licensesKey(id)),
      read<{ stamp: string; stored: StoredVerdict } | undefined>(verdictKey(id)),
    ]);
    const found = whole(record, licenses);
    return last?.stamp === stampOf(found?.revision) ? { ...found, stored: last.stored } : found;
  });
}

export const writeStoredVerdict = (
  id: string,
  revision: number,
  stored: StoredVerdict,
): Promise<void> => set(verdictKey(id), { stamp: stampOf(revision), stored }, store());

export async function latestRecord(): Promise<StudyRecord | undefined> {
  const latest = await get(LATEST_KEY, store());
  return typeof latest === "string" ? readRecord(latest) : undefined;
}

/**
 * Write a record over the revision before it, in one transaction; false if another tab got there
 * first. `before` is the study that this tab last wrote there.
 */
export function writeRecord(
  record: Omit<StudyRecord, "format">,
  before: Study | undefined,
  asLatest: boolean,
): Promise<boolean> {
  const { id, study } = record;
  const [licenses, old] = [licensesOf(study), licensesOf(before)];
  const places = study.stations.flatMap((station, i) => (station.source ? [] : i));
  const own = { ...study, stations: study.stations.filter((station) => !station.source) };
  return store()("readwrite", async (table) => {
    const stored: StudyRecord | undefined = await promisifyRequest(table.get(id));
    if (stored !== undefined && stored.revision !== record.revision - 1) return false;
    const unchanged = licenses.length === old.length && licenses.every((s, i) => s === old[i]);
    try {
      if (!licenses.length) table.delete(licensesKey(id));
      else if (!(unchanged && stored?.places)) table.put(licenses, licensesKey(id));
      const split = { format: NEWEST_FORMAT, study: own, places };
      table.put({ ...record, ...(licenses.length ? split : { format: 1 }) }, id);
      if (asLatest) table.put(id, LATEST_KEY);
    } catch (error) {
      table.transaction.abort(); // half a study must not be kept
      throw error;
    }
    await promisifyRequest(table.transaction);
    return true;
  });
}

export async function recentRecords(): Promise<StudyRecord[]> {
  const stored = new Map(await entries<string, StudyRecord>(store()));
  const records = [...stored].map(([id, record]) => whole(record, stored.get(licensesKey(id))));
  return records.filter(isSound).sort((a, b) => b.savedAt - a.savedAt);
}

export const deleteRecord = (id: string): Promise<void> =>
  delMany([id, licensesKey(id), verdictKey(id)], store());
