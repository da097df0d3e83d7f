/** The second input: whether the study's license data has been worked out for things as they are. */
import { computed, signal } from "@preact/signals";
import { engine } from "../engine/client";
import type { Study } from "../engine/contracts";
import { data, isFitted, openings, work } from "./study";

/** Rises whenever the license data at hand may have changed, in this tab or elsewhere. */
export const looks = signal(0);
/** The last study that took the newest data. Any other keeps its own, and notes what is newer. */
export const takenBy = signal(-1);
/** The last study that Find a channel began. */
export const justBegun = signal<Study | null>(null);
/** Why some license data could not be had, when it was last looked for. */
export const unsought = signal<string | null>(null);

export const positions = computed(() =>
  work.value.study.stations
    .flatMap(({ role, lat, lon }) => (role === "proposed" ? `${lat},${lon}` : []))
    .join(" "),
);

/** Whether the study has licenses of the FCC's, or awaits them. */
export const hasLicenseData = computed(() =>
  [work.value.study, data.value].some(({ sources }) =>
    sources?.some(({ kind }) => kind === "pack" || kind === "uls"),
  ),
);

/** All that the license data depends on. It is a new object whenever any of that changes. */
export const dataQuestion = computed(() => ({
  of: [openings.value, positions.value, looks.value, takenBy.value, engine.generation.value],
}));
export const dataAnswered = signal<object | null>(null);
export const hasItsData = computed(
  () => dataAnswered.value === dataQuestion.value && isFitted.value,
);
