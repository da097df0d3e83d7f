/** Starting a study from a place or a call sign, whether asked in the form or in the address. */
import { batch } from "@preact/signals";
import { engine, InputError } from "../engine/client";
import type { Matches, Origin, Study, Wishes } from "../engine/contracts";
import {
  isExample,
  keepOpenStudy,
  openOwnStudy,
  openStudy,
  show,
  unsaved,
} from "../importing/opening";
import { ownPack, readOwnPack } from "../importing/ownPack";
import { addFiles, hasFccData, openPack, prefetchPack } from "../importing/packFiles";
import { when } from "../kit/when";
import { config } from "../site";
import { edits, openings, study } from "../state/study";
import { askedCallSign, finding, lesson, ownToConfirm } from "../state/ui";
import { synced } from "../state/view";
import { prefetchTiles } from "../terrain/tiles";

type Open = (opened: Study) => void;

export const PRACTICE_CALL_SIGN = "DEMO001";
export const isPracticeSign = (text: string): boolean => /^DEMO\d{3}$/i.test(text.trim());

/** There is nowhere to look a call sign up. */
export class NoLicenseData extends Error {}

/** Whether a new study takes the neighbors that were imported or typed into the open one. */
const inherits = (): boolean => !isExample.peek() && !lesson.peek();

let directory = { of: [] as unknown[], loaded: Promise.resolve<Origin | null>(null) };

async function loadDirectory(practice: boolean): Promise<Origin | null> {
  const origin = (await openPack(practice))?.origin ?? null;
  if (origin) await addFiles(origin, await engine.call("starting.directory_files", { origin }));
  return origin;
}

/** Resolves, with the pack to use, once the engine can look up its call signs and the study's. */
export async function directoryReady(practice: boolean, afresh = false): Promise<Origin | null> {
  await synced();
  const of = [practice, engine.generation.peek(), ownPack.peek()];
  if (afresh || of.some((input, i) => input !== directory.of[i])) {
    directory = { of, loaded: loadDirectory(practice) };
    directory.loaded.catch(() => (directory.of = []));
  }
  return directory.loaded;
}

/** A position is still understood when the directory cannot be had. */
export async function lookUp(text: string, practice: boolean): Promise<Matches> {
  const origin = await directoryReady(practice || isPracticeSign(text)).catch(() => undefined);
  const matches = await engine.call("starting.look_up", { origin: origin ?? null, text });
  const trouble = origin === undefined ? "The list of call signs could not be loaded." : null;
  return { ...matches, problem: matches.problem ?? trouble };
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
  practice: boolean,
  open: Open = openStudy,
): Promise<void> {
  await Promise.all([synced(), readOwnPack()]);
  const origin = practice ? "practice" : hasFccData.peek() ? "site" : null;
  const args = { origin, inherit: inherits(), position, place, wishes } as const;
  open(await engine.call("starting.at_position", args));
}

export async function startFrom(
  call_sign: string,
  as_change: boolean,
  wishes: Wishes,
  open: Open = openStudy,
): Promise<void> {
  const practice = isPracticeSign(call_sign);
  const origin = await directoryReady(practice, true); // the pack may have been replaced
  const wanted = await engine.call("starting.license_files", { origin, call_sign }).catch((e) => {
    throw origin || !(e instanceof InputError) || hasImportedFccData() ? e : new NoLicenseData();
  });
  if (origin) await addFiles(origin, wanted);
  const alike = await engine.call("starting.like_names", { origin, call_sign });
  const args = { origin, inherit: inherits(), call_sign, as_change, wishes };
  const begun = await engine.call("starting.from_license", args);
  batch(() => {
    open(begun);
    ownToConfirm.value = { own: begun.own_call_signs ?? [], alike };
  });
}

export const hasImportedFccData = (): boolean =>
  study.peek().sources?.some(({ kind }) => kind === "uls") ?? false;

export const startPractice = (): Promise<void> => startFrom(PRACTICE_CALL_SIGN, false, {});

/** With no data to look it up in, the form opens on the call sign and offers the ways on. */
async function startAsked(call_sign: string): Promise<void> {
  try {
    await startFrom(call_sign, false, {}, preview);
  } catch (error) {
    if (!(error instanceof NoLicenseData)) throw error;
    [askedCallSign.value, finding.value] = [call_sign.trim().slice(0, 20).toUpperCase(), true];
  }
}

/** What `#find=LAT,LON,HEIGHT_M` or `#call=CALLSIGN` asks for. Its downloads start at once. */
export function askedInAddress(): (() => Promise<void>) | undefined {
  const asked = new URLSearchParams(location.hash.slice(1));
  const [find, call] = [asked.get("find"), asked.get("call")];
  if (find === null && call === null) return undefined;
  const [lat = "", lon = "", ...height] = (find ?? "").split(",");
  const site: [number, number] | undefined = find ? [Number(lat), Number(lon)] : undefined;
  const practice = find === null && isPracticeSign(call ?? "");
  if (!practice) prefetchPack(site).catch(() => {}); // a failure is reported when they are needed
  if (site) prefetchTiles(...site);
  return async () => {
    // Without a pack, the only licenses are those that the visitor has imported.
    const hasPack = practice || config.pack || (await readOwnPack());
    if (!hasPack && !openings.peek()) await openOwnStudy();
    if (find === null) return startAsked(call ?? "");
    if (height.length !== 1) throw new Error("The address must end in #find=LAT,LON,HEIGHT_M.");
    return startAt(`${lat}, ${lon}`, "", { height: `${height[0]} m` }, false, preview);
  };
}
