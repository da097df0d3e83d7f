/**
 * A verdict that was worked out earlier, to show while the engine starts. It is only ever drawn:
 * nothing is exported from it, and any edit or the engine's own answer ends it.
 */
import { computed, signal } from "@preact/signals";
import { engine } from "../engine/client";
import type { Study, View } from "../engine/contracts";
import { usUnits } from "./settings";
import { isChoosing, study } from "./study";
import { drag, firstVerdictPainted } from "./ui";
import { view, viewError } from "./view";

type Words = Pick<View, "verdict" | "headline" | "scope_text" | "sentence">;
type Drawing = Pick<View, "contours" | "overlaps"> & {
  chosen: { proposed: string; incumbent: string } | null;
};
/** The words are those in whichever units they were worked out for. */
export type StoredVerdict = Drawing & { metric?: Words; us?: Words };

const offered = signal<{ of: Study; stored: StoredVerdict } | null>(null);

export function offerStoredVerdict(of: Study, stored: StoredVerdict | undefined): void {
  const isSound = [stored?.contours, stored?.overlaps].every(Array.isArray);
  offered.value = stored && isSound && !view.peek() ? { of, stored } : null;
}

export const earlier = computed((): (Words & Drawing) | null => {
  const isOver = viewError.value || drag.value || engine.status.value.state === "failed";
  if (isOver || offered.value?.of !== study.value || isChoosing.value) return null;
  const { stored } = offered.value;
  const words = usUnits.value ? stored.us : stored.metric;
  return words ? { ...stored, ...words } : null;
});

/** What the map draws. The engine's first contours wait a frame, so as not to hold up its verdict. */
export const drawing = computed(
  (): Drawing | null => (firstVerdictPainted.value && view.value) || earlier.value,
);

export function toStore(shown: View): StoredVerdict {
  const { verdict, headline, scope_text, sentence, contours, overlaps, chosen } = shown;
  return {
    [usUnits.peek() ? "us" : "metric"]: { verdict, headline, scope_text, sentence },
    contours,
    overlaps,
    chosen: chosen && { proposed: chosen.proposed, incumbent: chosen.incumbent },
  };
}
