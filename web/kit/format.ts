/** Figures as the page shows them, in the chosen units. */

import type { Reference, Verdict } from "../engine/contracts";
import { usUnits } from "../state/settings";

const KM_PER_MILE = 1.609344;
const M_PER_FOOT = 0.3048;
const grouped = new Intl.NumberFormat("en-US");

export const VERDICT_LABELS: Record<Verdict, string> = {
  fail: "Fail",
  review: "Review",
  conditional: "Conditional",
  pass: "Pass",
};
export const distanceUnit = (): string => (usUnits.value ? "mi" : "km");
export const heightUnit = (): string => (usUnits.value ? "ft" : "m");
export const inDistanceUnit = (km: number): number => (usUnits.value ? km / KM_PER_MILE : km);
export const inHeightUnit = (m: number): number => (usUnits.value ? m / M_PER_FOOT : m);

export function distance(km: number): string {
  const value = inDistanceUnit(km);
  return `${value.toFixed(Math.abs(value) < 1 ? 2 : 1)} ${distanceUnit()}`;
}

export const height = (m: number): string =>
  `${grouped.format(Math.round(inHeightUnit(m)) || 0)} ${heightUnit()}`;
export const heightText = (m?: number): string =>
  m == null ? "" : String(Number(inHeightUnit(m).toFixed(1)));
export const watts = (erp_w: number): string => `${grouped.format(erp_w)} W`;
export const mhz = (value: number): string => value.toFixed(4);
export const counted = (count: number, noun: string): string =>
  `${grouped.format(count)} ${noun}${count === 1 ? "" : "s"}`;

/** A date such as 2026-12-13 as "Dec 13, 2026". */
export function spokenDate(iso: string): string {
  const date = new Date(`${iso}T12:00`);
  return Number.isNaN(date.valueOf())
    ? iso
    : date.toLocaleDateString("en-US", { dateStyle: "medium" });
}

export const technologyOf = (tables: Reference | null, designator?: string): string | undefined =>
  tables?.emissions.find((one) => one.designator === designator)?.technology;

export function dms(degrees: number, letters: "NS" | "EW"): string {
  const tenths = Math.round(Math.abs(degrees) * 36000);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, "0");
  const seconds = ((tenths % 600) / 10).toFixed(1).padStart(4, "0");
  return `${Math.floor(tenths / 36000)}° ${minutes}′ ${seconds}″ ${letters[degrees < 0 ? 1 : 0]}`;
}

/** A file from the engine, which sends one that is not text in base 64. */
export const bytesOf = (file: { content: string; binary: boolean }): Uint8Array<ArrayBuffer> =>
  file.binary
    ? Uint8Array.from(atob(file.content), (letter) => letter.charCodeAt(0))
    : new TextEncoder().encode(file.content);
