/** Text that the engine refused. It is not in the study, so nothing is exported while any remains. */
import { computed, signal } from "@preact/signals";
import { openings, stationsById } from "./study";

export interface Refusal {
  /** The station whose form it was typed in; null for a field that takes its text with it. */
  station: string | null;
  label: string;
  text: string;
  problem: string;
  /** What the field held when the text was refused. */
  value: string;
}

const held = signal<{ opening: number; all: Refusal[] }>({ opening: 0, all: [] });

export const refusals = computed(() =>
  held.value.opening === openings.value
    ? held.value.all.filter(({ station }) => station === null || stationsById.value.has(station))
    : [],
);

function keep(all: Refusal[]): void {
  held.value = { opening: openings.peek(), all };
}

export function discard(station: string | null, label: string): void {
  const others = refusals.peek().filter((one) => one.station !== station || one.label !== label);
  if (others.length < refusals.peek().length) keep(others);
}

export function refuse(refusal: Refusal): void {
  discard(refusal.station, refusal.label);
  keep([...refusals.peek(), refusal]);
}

/** Call this before the study has the new name. */
export function followRename(from: string, to: string): void {
  keep(refusals.peek().map((one) => (one.station === from ? { ...one, station: to } : one)));
}

export const placeOf = ({ station, label, text }: Refusal): string =>
  `${label} “${text}”${station === null ? "" : ` of ${station}`}`;
