/** The study page, on its own or embedded. */
import { render } from "preact";
import { answer, channels, finderProblem, followFinder } from "../channels/finder";
import { engine } from "../engine/client";
import { prepareNextVisit } from "../engine/connection";
import type { Channels, Result } from "../engine/contracts";
import { followLicenseData } from "../importing/licenseData";
import { openFiles, openFirst, openLink } from "../importing/opening";
import { readOwnPack } from "../importing/ownPack";
import { painted, when } from "../kit/when";
import { settled } from "../sharing/downloads";
import { openEmbedded, scrolledIntoView } from "../sharing/embedding";
import { hasLink, linkFragment, linkTo } from "../sharing/link";
import { keepSaving } from "../sharing/storage";
import { App } from "../shell/App";
import { goOffline } from "../shell/offline";
import { embedded, readOnly, tooOld } from "../site";
import { askedInAddress } from "../starting/start";
import { isChoosing, redo, undo } from "../state/study";
import {
  dialog,
  firstAnswerShown,
  firstVerdictPainted,
  notify,
  placing,
  report,
} from "../state/ui";
import { followErrors, followStudy, view, viewError } from "../state/view";
import { followTerrain } from "../terrain/survey";
import { followWatch, tellTheNews, watchInAddress } from "../watching/watch";

/** Saving the site for offline use is a large download, so it waits until the page is at rest. */
const OFFLINE_DELAY_MS = 1500;
const SNAPSHOT_DELAY_MS = 1000;

declare global {
  interface Window {
    midband: {
      check(study: unknown): Promise<Result>;
      channels(): Promise<Channels>;
      link(): Promise<string>;
    };
  }
}

window.midband = {
  check: (study) => engine.call("view.check", { study: study ?? null }),
  channels,
  async link() {
    const fragment = await settled().then(linkFragment);
    if (!fragment) throw new Error("The proposal is too large for a link.");
    return linkTo(fragment);
  },
};

engine.onRestart = (reason) =>
  notify({
    topic: "engine",
    kind: "info",
    lasting: true,
    text: `The engine was restarted because ${reason}. Your study is intact.`,
  });

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") placing.value = null;
  const typing =
    event.target instanceof Element && event.target.matches("input:not([type=checkbox]), textarea");
  if (readOnly || typing || dialog.peek() || !(event.ctrlKey || event.metaKey)) return;
  const action = { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  if (action) event.preventDefault();
  action?.();
});

const asked = (): (() => Promise<void>) | undefined => askedInAddress() ?? watchInAddress();

function listenForStudies(): void {
  for (const type of ["dragover", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") openFiles([...event.dataTransfer.files]);
    });
  }
  window.addEventListener("hashchange", () => {
    const open = hasLink() ? openLink : asked();
    // Back from an address leads to whatever the page would open without one.
    (open?.() ?? (location.hash ? undefined : openFirst()))?.catch(report);
  });
}

/** The verdict or, for a proposal with no frequency, the finder's list; or a reason for neither. */
const isAnswered = (): boolean =>
  engine.status.value.state === "failed" ||
  Boolean(
    viewError.value || (isChoosing.value ? (answer.value ?? finderProblem.value) : view.value),
  );

async function main(): Promise<void> {
  if (embedded) await scrolledIntoView();
  if (engine.status.peek().state === "idle") engine.start();
  const opening = embedded ? openEmbedded() : openFirst(asked());
  const root = document.getElementById("app") as HTMLElement;
  root.replaceChildren();
  render(<App />, root);
  when(() => view.value)
    .then(painted)
    .then(() => (firstVerdictPainted.value = true));
  when(isAnswered)
    .then(painted)
    .then(() => (firstAnswerShown.value = true));
  await Promise.all([opening, readOwnPack()]); // storage has been answering meanwhile
  requestAnimationFrame(() => performance.mark("midband:usable"));
  followStudy();
  followErrors();
  followTerrain();
  followLicenseData();
  followFinder();
  followWatch();
  if (embedded) return;
  keepSaving();
  listenForStudies();
  await when(() => view.value && firstAnswerShown.value && !answer.value?.powers);
  setTimeout(prepareNextVisit, SNAPSHOT_DELAY_MS);
  setTimeout(goOffline, OFFLINE_DELAY_MS);
  await tellTheNews();
}

if (!tooOld) main();
