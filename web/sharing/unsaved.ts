/**
 * Work that had not reached storage when the page was left. Storage answers too late for a page
 * that is closing, so it is noted at once for this tab, and taken up when the tab next opens.
 */
import type { Study } from "../engine/contracts";
import type { Edit } from "../state/actions";

const KEY = "midband.unsaved";

export interface Unsaved {
  /** The record that it belongs to. */
  id: string;
  /** Left out if the record has it already. */
  study?: Study;
  edits: [id: string, edit: Edit][];
}

export function noteUnsaved(unsaved: Unsaved | null): void {
  try {
    sessionStorage.removeItem(KEY);
    if (unsaved) sessionStorage.setItem(KEY, JSON.stringify(unsaved));
  } catch {
    // It is too large, or storage is refused. The record is then as it was last saved.
  }
}

export function takeUnsaved(): Unsaved | null {
  try {
    const unsaved = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
    noteUnsaved(null);
    return Array.isArray(unsaved?.edits) ? unsaved : null;
  } catch {
    return null;
  }
}
