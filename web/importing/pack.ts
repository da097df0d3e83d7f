/** A license pack: the incumbents around a proposed station load when it is placed. */
import { computed, effect, untracked } from "@preact/signals";
import { engine, wasInterrupted } from "../engine/client";
import type { Origin, Source, Study, Update } from "../engine/contracts";
import { sharedLink } from "../sharing/link";
import { embedded, messageOf } from "../site";
import { change, edits, openings, proposedStations, study, withStations } from "../state/study";
import { dismiss, lesson, notify, packProgress } from "../state/ui";
import { rememberOffer, synced, view } from "../state/view";
import { terrainPrepared } from "../terrain/survey";
import { supplyTiles } from "../terrain/tiles";
import { addFiles, hasFccData, hasPack, isPractice, type OpenPack, openPack } from "./packFiles";

const [LOADING, COMPARING] = ["Loading the licenses around the site", "Looking for newer licenses"];
/** Until the licenses are in, the study says that it lacks them, and the engine will not pass it. */
const NOT_YET_LOADED: Source = { kind: "pack", name: "the license pack", covers: [] };

export const packSource = computed(() => study.value.sources?.find(({ kind }) => kind === "pack"));
/** Whether the study says that it has yet to take its licenses from a pack. */
export const awaitsPack = computed(() => packSource.value?.covers?.length === 0);
/** Whether the licenses around a proposed site are missing, and are not on their way. */
export const lacksLicenses = computed(
  () => !packProgress.value && (view.value?.findings.some((f) => f.kind === "coverage") ?? false),
);
const positions = computed(() =>
  proposedStations.value.map(({ lat, lon }) => `${lat},${lon}`).join(" "),
);
/** The sources that came from the pack on offer, or have been compared with it. */
const upToDate = new WeakSet<Source>();
let latest = 0;

function noted(next: Study): Study {
  for (const source of next.sources ?? []) upToDate.add(source);
  return next;
}

function updated(update: Update): Study {
  const { sources, unplaced, area_licenses, stations: put } = update.study;
  const gone = new Set(update.remove);
  const stations = study.peek().stations.filter(({ id }) => !gone.has(id));
  rememberOffer(update);
  return noted(withStations(put, { ...study.peek(), sources, unplaced, area_licenses, stations }));
}

/** Asks the engine, and gives what applies its answer; null if it must be asked again. */
type Step = (origin: Origin) => Promise<(() => void) | null>;

/** Take a step on the pack's files around the proposal, again if the study changes meanwhile. */
async function withPack(
  label: string,
  step: Step,
  isNeedless?: (pack: OpenPack | null) => unknown,
): Promise<void> {
  const request = ++latest;
  try {
    while (request === latest) {
      await synced();
      const pack = await (isNeedless ? openPack().catch(() => null) : openPack());
      if ((await isNeedless?.(pack)) || request !== latest) return;
      if (!pack) throw new Error("neither this site nor this browser has FCC data");
      packProgress.value ??= { label, fraction: 0 };
      await addFiles(pack.origin, pack.wanted, (fraction) => {
        if (request === latest) packProgress.value = { label, fraction };
      });
      const editsBefore = edits.peek();
      await synced();
      const apply = await step(pack.origin);
      if (apply && editsBefore === edits.peek() && request === latest) return apply();
    }
  } catch (error) {
    if (request === latest) throw error;
  } finally {
    if (request === latest) packProgress.value = null;
  }
}

function offerRetry(what: string, run: () => unknown): (error: unknown) => void {
  return (error) => {
    const cause = wasInterrupted(error) ? "the engine stopped" : messageOf(error);
    const action = { label: "Retry", run };
    notify({ topic: "pack", kind: "error", text: `${what}: ${cause}.`, action });
  };
}

export function loadNeighbors(): Promise<void> {
  packProgress.value = { label: LOADING, fraction: 0 };
  dismiss("pack");
  if (!packSource.peek()) {
    study.value = { ...study.peek(), sources: [...(study.peek().sources ?? []), NOT_YET_LOADED] };
  }
  const { added, removed } = (awaitsPack.peek() && sharedLink.peek()) || {};
  return withPack(LOADING, async (origin) => {
    const update = await engine.call("licenses.neighbors", { origin, added, removed });
    return update && (() => (study.value = updated(update)));
  }).catch(offerRetry("Licenses could not be loaded", loadNeighbors));
}

/** Put back the pack's licenses that were edited or removed. It can be undone. */
export const restoreLicenses = (): Promise<void> =>
  withPack(LOADING, async (origin) => {
    const update = await engine.call("licenses.restored", { origin });
    return update && (() => change(updated(update)));
  }).catch(offerRetry("Licenses could not be loaded", restoreLicenses));

const canCompare = (): boolean =>
  Boolean(packSource.peek() && hasPack.peek() && positions.peek()) && !awaitsPack.peek();

/** Note in the study how the pack on offer differs from its own data. Offline, there is no telling. */
async function compareWithPack(): Promise<void> {
  if (!canCompare()) return;
  await withPack(
    COMPARING,
    async (origin) => {
      await terrainPrepared();
      const sources = await engine.job("licenses.compared", { origin }, { supplyTiles });
      return () => {
        if (sources) study.value = noted({ ...study.peek(), sources });
      };
    },
    (pack) => !pack || engine.call("licenses.is_same_pack", { origin: pack.origin }),
  );
}

let beforeExport: Promise<void> | undefined;

/** The same, shared by exports that ask at once, since a later request would cancel an earlier. */
export function compareBeforeExport(): Promise<void> {
  beforeExport ??= compareWithPack().finally(() => (beforeExport = undefined));
  return beforeExport;
}

function lookForNewerData(): void {
  if (!canCompare()) return;
  noted(study.peek());
  packProgress.value = { label: COMPARING, fraction: 0 };
  const failed = "There is other license data, but it could not be compared with this study's";
  compareWithPack().catch(offerRetry(failed, lookForNewerData));
}

/**
 * Opening a study changes none of its stations; only placing or moving a proposed one does. An embed
 * uses the pack only for a study that was made with one.
 */
export function followPack(): void {
  let seen = { opening: -1, positions: "" };
  effect(() => {
    edits.value;
    const now = { opening: openings.value, positions: positions.value };
    const [opened, moved] = [now.opening !== seen.opening, now.positions !== seen.positions];
    seen = now;
    if (opened) {
      latest++;
      packProgress.value = null;
    }
    const source = packSource.peek();
    const isFixed = lesson.peek() && !(source && isPractice.peek());
    if (!hasPack.peek() || !now.positions || isFixed || (embedded && !source)) return;
    if ((moved && !opened) || awaitsPack.peek()) untracked(loadNeighbors);
    else if (opened || (source && !upToDate.has(source) && !packProgress.peek())) {
      untracked(lookForNewerData);
    }
  });
  const checked = computed(() => view.value !== null);
  effect(() => {
    // Only for its date; a failure is reported when licenses are wanted.
    const wanted = checked.value && hasFccData.value && !embedded && !isPractice.peek();
    if (wanted && !packProgress.peek()) untracked(openPack).catch(() => {});
  });
}
