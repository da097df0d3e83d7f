/** What the user is looking at. None of it is part of the study. */
import { signal } from "@preact/signals";
import { type Progress, wasInterrupted } from "../engine/client";
import type {
  BorderStudy,
  Drag,
  Finding,
  Lesson,
  Pattern,
  Point,
  PolarMap,
  Role,
  Siting,
  Station,
} from "../engine/contracts";
import { messageOf } from "../site";

export type Tab = "results" | "stations" | "channels" | "remedies" | "coverage" | "watch";
export type DialogName = "import" | "share" | "settings" | "recent" | "details";

export const tab = signal<Tab>("results");
/** Whether the Channels tab shows the plan of a whole system, and not the list of channels. */
export const planning = signal(false);
/** The call sign on the Filings tab: empty until one is given, and null while there is no such tab. */
export const watched = signal<string | null>(null);
export const dialog = signal<DialogName | null>(null);
export const selectedId = signal<string | null>(null);
/** Rises each time a station's form is opened or left. */
export const formVisits = signal(0);
export const selectedPair = signal<string | null>(null);
export const placing = signal<Role | null>(null);
export const drag = signal<Drag | null>(null);
export const lesson = signal<Lesson | null>(null);
export const siting = signal<Siting | null>(null);
/** Whether the "Find a channel" form is open, and the place given in it. */
export const finding = signal(false);
/** A call sign that the address asked for, and that there is no data to look up in. */
export const askedCallSign = signal("");
export const wantedPlace = signal<Point | null>(null);
/** Set while a click on the map means something other than placing a station. */
export const onMapClick = signal<((point: Point) => void) | null>(null);
/** Call signs that are the applicant's by their FRN, or have a like name, until the user confirms. */
export const ownToConfirm = signal<{ own: string[]; alike: string[] } | null>(null);
/** What the coverage tab is of, once it has been opened; `variant` is a remedy to compare. */
export const coverageOf = signal<{ id: string; variant?: Station; change?: string } | null>(null);
/** A Longley-Rice picture for the map. */
export const shading = signal<PolarMap | null>(null);
/** The pairs whose terrain studies go into the exhibit and the letters. */
export const studiedPairs = signal<string[]>([]);
/** The stations whose flux studies go into the exhibit, and the studies that are on show. */
export const studiedBorders = signal<string[]>([]);
export const terrainFluxPoints = signal<BorderStudy[]>([]);
/** Each site's flux at a border, as the finder gave it. */
export const finderBorder = signal<Finding[]>([]);
/** A pattern that has been read, and awaits the user's word. */
export const patternToApply = signal<Pattern | null>(null);
/** Files waiting for the import dialog. */
export const filesToImport = signal<File[]>([]);
/** Rises when the map should show the chosen pair, or else the whole study. */
export const fitRequests = signal(0);
export const mapCenter = signal({ lat: 39, lon: -98 });
/** Contours are drawn from the frame after the first verdict, which they would otherwise hold up. */
export const firstVerdictPainted = signal(false);
/** What can wait, such as the map's detail, does so until this is set. */
export const firstAnswerShown = signal(false);
/** Work that may yet change the verdict. */
export const terrainProgress = signal<Progress | null>(null);
export const packProgress = signal<Progress | null>(null);

export interface Notice {
  /** A new notice replaces any other on the same topic. */
  topic: string;
  text: string;
  kind: "info" | "error";
  action?: { label: string; run: () => void };
  /** Information goes away by itself unless this is set. */
  lasting?: boolean;
}

const BRIEF_NOTICE_MS = 9000;
export const notices = signal<Notice[]>([]);

export function dismiss(topic: string): void {
  notices.value = notices.peek().filter((notice) => notice.topic !== topic);
}

export function notify(notice: Notice): void {
  notices.value = [...notices.peek().filter(({ topic }) => topic !== notice.topic), notice];
  if (notice.kind === "info" && !notice.lasting) {
    setTimeout(() => notices.peek().includes(notice) && dismiss(notice.topic), BRIEF_NOTICE_MS);
  }
}

/** Tell the user that something they asked for went wrong. */
export function report(error: unknown): void {
  notify({ topic: "error", kind: "error", text: messageOf(error) });
}

/** The same for background work, which is redone by itself if it was only interrupted. */
export function reportUnlessInterrupted(error: unknown): void {
  if (!wasInterrupted(error)) report(error);
}

export function closeDialog(): void {
  dialog.value = null;
}
