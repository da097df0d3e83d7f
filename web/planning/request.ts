/** What the user has asked of a plan. It lasts while the study is open, and is no part of it. */
import { computed, effect, signal } from "@preact/signals";
import type { PlanRequest } from "../engine/contracts";
import { openings, proposedStations } from "../state/study";

export type Mark = "pinned" | "refused";
type ById<T> = ReadonlyMap<string, T>;

export const [count, spacing] = [signal("3"), signal("250")];
/** The sites that want another number than `count`, as typed. */
export const counts = signal<ById<string>>(new Map());
/** Each simulcast site's group. */
export const groups = signal<ById<string>>(new Map());
export const marks = signal<ById<ReadonlyMap<number, Mark>>>(new Map());
/** What is said above the tabs while a plan is on show. */
export const planLead = signal<{ title: string; sentence: string; provisional: boolean } | null>(
  null,
);

effect(() => {
  openings.value;
  counts.value = groups.value = new Map();
  marks.value = new Map();
});

export const withEntry = <K, V>(
  map: ReadonlyMap<K, V> | undefined,
  key: K,
  value?: V,
): Map<K, V> => {
  const next = new Map(map);
  if (value) next.set(key, value);
  else next.delete(key);
  return next;
};

/** Set a mark, or take it off. Simulcast sites have their channels, and so their marks, in common. */
export function toggleMark(id: string, mhz: number, mark: Mark): void {
  const [group, isSet] = [groups.peek().get(id), marks.peek().get(id)?.get(mhz) === mark];
  const next = new Map(marks.peek());
  for (const { id: other } of proposedStations.peek()) {
    if (other !== id && !(group && groups.peek().get(other) === group)) continue;
    next.set(other, withEntry(next.get(other), mhz, isSet ? undefined : mark));
  }
  marks.value = next;
}

const figure = (text: string): number => (/^\s*\d+(\.\d+)?\s*$/.test(text) ? Number(text) : NaN);

/** Null while a figure is not a plain number. */
export const request = computed((): PlanRequest | null => {
  const ids = proposedStations.value.map(({ id }) => id);
  const each = <T>(of: (id: string) => T): Record<string, T> =>
    Object.fromEntries(ids.map((id) => [id, of(id)]));
  const marked = (wanted: Mark): Record<string, number[]> =>
    each((id) => [...(marks.value.get(id) ?? [])].flatMap(([mhz, m]) => (m === wanted ? mhz : [])));
  const channels = each((id) => figure(counts.value.get(id) ?? count.value));
  const spacing_khz = figure(spacing.value);
  if ([spacing_khz, ...Object.values(channels)].some(Number.isNaN)) return null;
  const names = [...new Set(groups.value.values())];
  return {
    channels,
    spacing_khz,
    simulcast: names.map((name) => ids.filter((id) => groups.value.get(id) === name)),
    pinned_mhz: marked("pinned"),
    refused_mhz: marked("refused"),
  };
});
