/** Starting a study from a place or a call sign, whether asked in the form or in the address. */
import { batch } from "@preact/signals";
import { engine } from "../engine/client";
import type { Matches, Study, Wishes } from "../engine/contracts";
import {
  isExample,
  keepOpenStudy,
  openOwnStudy,
  openStudy,
  show,
  unsaved,
} from "../importing/opening";
import { NOT_YET_LOADED } from "../importing/pack";
import { addFiles, openPack, prefetchPack } from "../importing/packFiles";
import { when } from "../kit/when";
import { config } from "../site";
import { blankStudy, edits, openings, study } from "../state/study";
import { lesson, ownToConfirm } from "../state/ui";
import { synced } from "../state/view";
import { prefetchTiles } from "../terrain/tiles";

type Open = (opened: Study) => void;

/** Open a new study of the proposal. What the user imported or typed as neighbors comes along. */
function begin(proposal: Study, open: Open): void {
  const old = isExample.peek() || lesson.peek() ? blankStudy() : study.peek();
  const notFromPack = ({ source }: { source?: string }): boolean => source !== "pack";
  const ids = new Set(proposal.stations.map(({ id }) => id));
  const kept = old.stations.filter(
    (s) => s.role === "incumbent" && notFromPack(s) && !ids.has(s.id),
  );
  const sources = (old.sources ?? []).filter(({ kind }) => kind !== "pack");
  batch(() => {
    open({
      ...proposal,
      treat_as: old.treat_as,
      unplaced: old.unplaced?.filter(notFromPack),
      sources: config.pack ? [...sources, NOT_YET_LOADED] : sources,
      stations: [...proposal.stations, ...kept],
    });
    ownToConfirm.value = proposal.own_call_signs ?? [];
  });
}

let directory = { generation: -1, loaded: Promise.resolve() };

/** Resolves once the engine can look up the pack's call signs and the open study's. */
async function directoryReady(): Promise<void> {
  await synced();
  if (!config.pack) return;
  if (directory.generation !== engine.generation.peek()) {
    const loaded = openPack().then(async () =>
      addFiles(await engine.call("starting.directory_files")),
    );
    directory = { generation: engine.generation.peek(), loaded };
    loaded.catch(() => (directory.generation = -1));
  }
  await directory.loaded;
}

/** A position is still understood when the directory cannot be had. */
export async function lookUp(text: string): Promise<Matches> {
  const trouble = await directoryReady().catch(() => "The list of call signs could not be loaded.");
  const matches = await engine.call("starting.look_up", { text });
  return { ...matches, problem: matches.problem ?? trouble ?? null };
}

/** Like a link, an address leaves the visitor's own study alone until they change this one. */
function preview(opened: Study): void {
  show(opened, unsaved);
  const [opening, editsBefore] = [openings.peek(), edits.peek()];
  when(() => edits.value > editsBefore || openings.value > opening).then(
    () => openings.peek() === opening && keepOpenStudy(),
  );
}

export async function startAt(
  position: string,
  place: string,
  wishes: Wishes,
  open: Open = openStudy,
): Promise<void> {
  await synced();
  begin(await engine.call("starting.at_position", { position, place, wishes }), open);
}

export async function startFrom(
  call_sign: string,
  as_change: boolean,
  wishes: Wishes,
  open: Open = openStudy,
): Promise<void> {
  await directoryReady();
  await addFiles(await engine.call("starting.license_files", { call_sign }));
  begin(await engine.call("starting.from_license", { call_sign, as_change, wishes }), open);
}

/** What `#find=LAT,LON,HEIGHT_M` or `#call=CALLSIGN` asks for. Its downloads start at once. */
export function askedInAddress(): (() => Promise<void>) | undefined {
  const asked = new URLSearchParams(location.hash.slice(1));
  const [find, call] = [asked.get("find"), asked.get("call")];
  if (find === null && call === null) return undefined;
  const [lat = "", lon = "", ...height] = (find ?? "").split(",");
  const site: [number, number] | undefined = find ? [Number(lat), Number(lon)] : undefined;
  prefetchPack(site).catch(() => {}); // a failure is reported when the files are needed
  if (site) prefetchTiles(...site);
  return async () => {
    // Without a pack, the only licenses are those that the visitor has imported.
    if (!config.pack && !openings.peek()) await openOwnStudy();
    if (find === null) return startFrom(call ?? "", false, {}, preview);
    if (height.length !== 1) throw new Error("The address must end in #find=LAT,LON,HEIGHT_M.");
    return startAt(`${lat}, ${lon}`, "", { height: `${height[0]} m` }, preview);
  };
}
