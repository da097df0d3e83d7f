/** A license pack: the incumbents around a proposed station load when it is placed. */
import { computed, effect, untracked } from "@preact/signals";
import { engine, wasInterrupted } from "../engine/client";
import type { Source, Station, Update } from "../engine/contracts";
import { sharedLink } from "../sharing/link";
import { embedded, messageOf } from "../site";
import { edits, openings, proposedStations, study, withStations } from "../state/study";
import { dismiss, lesson, notify, packProgress } from "../state/ui";
import { rememberOffer, synced, view } from "../state/view";
import { addFiles, hasFccData, isPractice, openPack } from "./packFiles";

const LOADING = "Loading the licenses around the site";
/** Until the licenses are in, the study says that it lacks them, and the engine will not pass it. */
export const NOT_YET_LOADED: Source = { kind: "pack", name: "the license pack", covers: [] };

export const packSource = computed(() => study.value.sources?.find(({ kind }) => kind === "pack"));
const positions = computed(() =>
  proposedStations.value.map(({ lat, lon }) => `${lat},${lon}`).join(" "),
);
let latest = 0;

/** The pack's stations with what a link's sender did to them. */
function asShared(stations: Station[]): Station[] {
  const link = packSource.peek()?.covers?.length === 0 ? sharedLink.peek() : null;
  if (!link) return stations;
  return stations
    .filter(({ id }) => !link.removed.includes(id))
    .map((one) => (Object.hasOwn(link.added, one.id) ? { ...one, ...link.added[one.id] } : one));
}

function apply(update: Update): void {
  const { sources, unplaced, stations: put } = update.study;
  const gone = new Set(update.remove);
  const stations = study.peek().stations.filter(({ id }) => !gone.has(id));
  rememberOffer(update);
  study.value = withStations(asShared(put), { ...study.peek(), sources, unplaced, stations });
}

async function fill(request: number): Promise<void> {
  while (request === latest) {
    await synced();
    const pack = await openPack();
    if (!pack) throw new Error("neither this site nor this browser has FCC data");
    await addFiles(pack.origin, pack.wanted, (fraction) => {
      if (request === latest) packProgress.value = { label: LOADING, fraction };
    });
    const editsBefore = edits.peek();
    await synced();
    const update = await engine.call("licenses.neighbors", { origin: pack.origin });
    if (update && editsBefore === edits.peek() && request === latest) return apply(update);
  }
}

export async function loadNeighbors(): Promise<void> {
  const request = ++latest;
  packProgress.value = { label: LOADING, fraction: 0 };
  dismiss("pack");
  if (!packSource.peek()) {
    study.value = { ...study.peek(), sources: [...(study.peek().sources ?? []), NOT_YET_LOADED] };
  }
  try {
    await fill(request);
  } catch (error) {
    if (request !== latest) return;
    const cause = wasInterrupted(error) ? "the engine stopped" : messageOf(error);
    notify({
      topic: "pack",
      kind: "error",
      text: `Licenses could not be loaded: ${cause}.`,
      action: { label: "Retry", run: loadNeighbors },
    });
  }
  if (request === latest) packProgress.value = null;
}

/**
 * Opening a study changes nothing in it; only placing or moving a proposed station does. An embed
 * uses the pack only for a study that was made with one.
 */
export function followPack(): void {
  let seen = { opening: -1, positions: "" };
  effect(() => {
    edits.value;
    const now = { opening: openings.value, positions: positions.value };
    const [opened, moved] = [now.opening !== seen.opening, now.positions !== seen.positions];
    seen = now;
    const unfilled = packSource.peek()?.covers?.length === 0;
    if (opened) {
      latest++;
      packProgress.value = null;
    }
    const available = hasFccData.peek() || isPractice.peek();
    const uses = available && now.positions && !lesson.peek() && (!embedded || packSource.peek());
    if (((moved && !opened) || unfilled) && uses) untracked(loadNeighbors);
  });
  const checked = computed(() => view.value !== null);
  effect(() => {
    // Only for its date; a failure is reported when licenses are wanted.
    const wanted = checked.value && hasFccData.value && !embedded && !isPractice.peek();
    if (wanted && !packProgress.peek()) untracked(openPack).catch(() => {});
  });
}
