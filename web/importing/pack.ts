/** The site's license pack: the incumbents around a proposed station load when it is placed. */
import { computed, effect, signal, untracked } from "@preact/signals";
import { engine, wasInterrupted } from "../engine/client";
import { config, embedded, fetchBytes, messageOf, siteUrl } from "../site";
import { edits, openings, proposedStations, study, withStations } from "../state/study";
import { dismiss, lesson, notify, packProgress } from "../state/ui";
import { synced } from "../state/view";
import type { Source, Station } from "../types";

export const packInfo = signal<{ date: string } | null>(null);
export const packSource = computed(() => study.value.sources?.find(({ kind }) => kind === "pack"));
const positions = computed(() =>
  proposedStations.value.map(({ lat, lon }) => `${lat},${lon}`).join(" "),
);
let latest = 0;

async function openPack(): Promise<void> {
  const data = await fetchBytes(siteUrl("licences/index.json"));
  packInfo.value = await engine.call("licenses.open_pack", {}, { data });
}

const withSource = (source: Source): Source[] => [
  ...(study.peek().sources ?? []).filter(({ kind }) => kind !== "pack"),
  source,
];

async function fill(request: number): Promise<void> {
  await Promise.all([openPack(), synced()]);
  const names = await engine.call<string[]>("licenses.wanted_cells");
  let loaded = 0;
  await Promise.all(
    names.map(async (name) => {
      await engine.call(
        "licenses.add_cell",
        { name },
        { data: await fetchBytes(siteUrl(`licences/${name}`)) },
      );
      if (request === latest && packProgress.peek())
        packProgress.value = { label: "Licenses", fraction: ++loaded / names.length };
    }),
  );
  while (request === latest) {
    const asked = await synced();
    const { put, remove, source } = await engine.call<{
      put: Station[];
      remove: string[];
      source: Source;
    }>("licenses.neighbors");
    if (asked === study.peek() && request === latest) {
      const gone = new Set(remove);
      const stations = asked.stations.filter(({ id }) => !gone.has(id));
      study.value = withStations(put, { ...asked, sources: withSource(source), stations });
      return;
    }
  }
}

export async function loadNeighbors(): Promise<void> {
  const request = ++latest;
  packProgress.value = { label: "Licenses", fraction: 0 };
  dismiss("pack");
  // Until the licenses are in, the study says that it lacks them, and the engine will not pass it.
  if (!packSource.peek()) {
    study.value = {
      ...study.peek(),
      sources: withSource({ kind: "pack", name: "the license pack", covers: [] }),
    };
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

/** Opening a study changes nothing in it; only placing or moving a proposed station does. */
export function followPack(): void {
  if (!config.pack || embedded) return;
  openPack().catch(() => {}); // only for its date; a failure is reported when licenses are wanted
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
    if (((moved && !opened) || unfilled) && now.positions && !lesson.peek())
      untracked(loadNeighbors);
  });
}
