/** Starting a study from a place or a call sign, whether asked in the form or in the address. */
import { batch } from "@preact/signals";
import { engine, InputError } from "../engine/client";
import type { Matches, Origin, StationChoices, Study } from "../engine/contracts";
import {
  EXAMPLES,
  keepOpenStudy,
  leaveWatch,
  openOwnStudy,
  openStudy,
  show,
  unsaved,
} from "../importing/opening";
import { readOwnPack } from "../importing/ownPack";
import {
  type Found,
  hasFccData,
  lookForData,
  NOTHING,
  prefetchPack,
  withFiles,
} from "../importing/packFiles";
import { when } from "../kit/when";
import { restore } from "../sharing/storage";
import { editsUnderWay } from "../state/actions";
import { justBegun, looks } from "../state/licenses";
import { edits, openings, study } from "../state/study";
import { synced } from "../state/sync";
import { askedCallSign, finding, lesson, ownToConfirm } from "../state/ui";
import { prefetchTiles } from "../terrain/tiles";

type Open = (opened: Study) => void;

export const PRACTICE_CALL_SIGN = "DEMO001";
export const isPracticeSign = (text: string): boolean => /^DEMO\d{3}$/i.test(text.trim());

/** There is nowhere to look a call sign up. */
export class NoLicenseData extends Error {}

/** A new study takes the open one's neighbors, but not a lesson's or an example's made-up ones. */
function inherited(): { inherit: boolean; leave_out: string[] } {
  const { title, stations } = study.peek();
  const madeUp = EXAMPLES.find((example) => example.title === title)?.stations ?? [];
  const unmoved = stations.filter(({ id, lat, lon }) =>
    madeUp.some((one) => one.id === id && one.lat === lat && one.lon === lon),
  );
  return { inherit: !lesson.peek(), leave_out: unmoved.map(({ id }) => id) };
}

let directory = { of: [] as unknown[], found: Promise.resolve<Found | null>(null) };

/** The data in which to look call signs up. It is looked for once, and not at each keystroke. */
async function dataForCallSigns(practice: boolean): Promise<Found | null> {
  const of = [practice, engine.generation.peek(), looks.peek()];
  if (of.some((input, i) => input !== directory.of[i])) {
    directory = { of, found: lookForData(practice) };
  }
  const [found] = await Promise.all([directory.found, synced()]);
  if (found?.problem) directory.of = [];
  return found;
}

/** A position is still understood when the directory cannot be had. */
export async function lookUp(text: string, practice: boolean): Promise<Matches> {
  const found = await dataForCallSigns(practice || isPracticeSign(text));
  const ask = (at_hand = NOTHING): Promise<Matches> =>
    withFiles(() => engine.call("starting.look_up", { at_hand, text }));
  const matches = await ask(found?.at_hand).catch(() => null);
  const isWhole = matches && !(found?.problem && !found.at_hand.packs.length);
  const trouble = isWhole ? null : "The list of call signs could not be loaded.";
  const { problem, ...rest } = matches ?? (await ask());
  return { ...rest, problem: problem ?? trouble };
}

/** Like a link, an address leaves the visitor's own study alone until they change this one. */
function preview(opened: Study): void {
  show(opened, unsaved);
  const [opening, editsBefore] = [openings.peek(), edits.peek()];
  when(
    () => edits.value > editsBefore || editsUnderWay.value.length > 0 || openings.value > opening,
  ).then(() => openings.peek() === opening && keepOpenStudy());
}

export async function startAt(
  position: string,
  place: string,
  choices: StationChoices,
  practice: boolean,
  open: Open = openStudy,
): Promise<void> {
  await Promise.all([synced(), readOwnPack()]);
  const packs: Origin[] = practice ? ["practice"] : hasFccData.peek() ? ["site"] : [];
  const args = { at_hand: { ...NOTHING, packs }, ...inherited(), position, place, choices };
  justBegun.value = await engine.call("starting.at_position", args);
  open(justBegun.value);
}

export async function startFrom(
  call_sign: string,
  as_change: boolean,
  choices: StationChoices,
  open: Open = openStudy,
): Promise<void> {
  const [{ at_hand, problem }] = await Promise.all([
    lookForData(isPracticeSign(call_sign)),
    synced(),
  ]);
  if (problem && !at_hand.packs.length) throw new Error(problem);
  const args = { at_hand, ...inherited(), call_sign, as_change, choices };
  const begun = await withFiles(() => engine.call("starting.from_license", args)).catch((e) => {
    const hasData = at_hand.packs.length > 0 || hasImportedFccData();
    throw hasData || !(e instanceof InputError) || e.place.length ? e : new NoLicenseData();
  });
  const licenses = await engine.call("starting.own_licenses", { at_hand, call_sign });
  batch(() => {
    justBegun.value = begun;
    open(begun);
    ownToConfirm.value = licenses;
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

const hasOwnStudy = async (): Promise<boolean> => (await restore()) !== undefined;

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
    // As from the form, the new study takes the neighbors and imports of the visitor's own.
    if (!practice && !openings.peek() && (await hasOwnStudy())) await openOwnStudy();
    else await leaveWatch();
    if (find === null) return startAsked(call ?? "");
    if (height.length !== 1) throw new Error("The address must end in #find=LAT,LON,HEIGHT_M.");
    return startAt(`${lat}, ${lon}`, "", { height: `${height[0]} m` }, false, preview);
  };
}

export async function showFindForm(): Promise<void> {
  await leaveWatch();
  finding.value = true;
}
