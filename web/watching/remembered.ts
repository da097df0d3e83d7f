/** The call signs that this browser watches, and the filings last seen near each. */
import { signal } from "@preact/signals";
import type { Filing, Watch } from "../engine/contracts";

const KEY = "midband.watched";
const FORMAT = 1;

/** `since` is the date from which grants are listed. `seen` holds each filing's `stamp`, by key. */
export interface Remembered {
  call_sign: string;
  since: string;
  visited: string;
  seen: Record<string, string>;
}

function stored(): Remembered[] {
  try {
    const { format, licenses } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    const isSound = (one: Remembered): boolean =>
      [one.call_sign, one.since, one.visited].every((text) => typeof text === "string") &&
      one.seen instanceof Object;
    return format === FORMAT ? licenses.filter(isSound) : [];
  } catch {
    return [];
  }
}

export const remembered = signal(stored());
export const recall = (call_sign: string): Remembered | undefined =>
  stored().find((one) => one.call_sign === call_sign);

/** The others are read afresh, since another tab may have changed them. */
function keep(call_sign: string, ...entry: Remembered[]): void {
  const licenses = [...stored().filter((one) => one.call_sign !== call_sign), ...entry];
  remembered.value = licenses.sort((a, b) => a.call_sign.localeCompare(b.call_sign));
  try {
    localStorage.setItem(KEY, JSON.stringify({ format: FORMAT, licenses }));
  } catch {
    // Every filing will then be listed as it is on a first visit.
  }
}

/** An amendment that changes any of these is news. */
const stamp = ({ status, verdict, frequencies_mhz, margin_km }: Filing): string =>
  [status, verdict, margin_km?.toFixed(0), ...frequencies_mhz].join(" ");

export function newsOf(filing: Filing, before?: Remembered): "new" | "changed" | null {
  if (!before || before.seen[filing.key] === stamp(filing)) return null;
  return filing.key in before.seen ? "changed" : "new";
}

export const today = (): string => new Date().toLocaleDateString("sv");

export function remember({ call_sign, since, filings }: Watch): void {
  const seen = Object.fromEntries(filings.map((filing) => [filing.key, stamp(filing)]));
  keep(call_sign, { call_sign, since, visited: today(), seen });
}

export const forget = (call_sign: string): void => keep(call_sign);
