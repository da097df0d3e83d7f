/** Putting what has been imported to use: in the open study, in a new one, or in this browser. */
import { batch } from "@preact/signals";
import { engine } from "../engine/client";
import type { Offer, Study } from "../engine/contracts";
import { counted } from "../kit/format";
import { when } from "../kit/when";
import { askToPersist } from "../sharing/persistence";
import { isPracticeSign } from "../starting/start";
import { announce } from "../state/actions";
import {
  changeWork,
  edits,
  isChoosing,
  isFitted,
  proposedStations,
  setInputs,
  study,
  work,
} from "../state/study";
import { synced } from "../state/sync";
import { finding, fitRequests, lesson, notify, tab, watched } from "../state/ui";
import { startWatching } from "../watching/watch";
import { inputsOf, lookAgain, takeNewestData } from "./licenseData";
import { leavePractice, leaveWatch, openStudy } from "./opening";
import type { Draft } from "./ownPack";

/** Typed stations are work, and can be undone. The FCC's licenses are data, and cannot. */
async function addToTheStudy(imported: Study[], extracts: string[]): Promise<void> {
  const [sent, before] = [await synced(), study.peek()];
  const derived = await engine.call("licenses.merge", { imported, extracts });
  if (sent.work !== work.peek()) return addToTheStudy(imported, extracts);
  const [fitted, licenses] = inputsOf(derived, sent);
  const isWork = imported.some(({ stations, unplaced = [] }) =>
    [...stations, ...unplaced].some((one) => !one.source),
  );
  batch(() => {
    if (isWork) changeWork(work.peek());
    else edits.value++; // the study is now worth keeping
    setInputs(fitted, licenses, true);
    lookAgain();
  });
  const added = (list: "stations" | "area_licenses" | "unplaced"): number =>
    Math.max(0, (study.peek()[list]?.length ?? 0) - (before[list]?.length ?? 0));
  const others = added("area_licenses") + added("unplaced");
  const more = others > 0 ? ` and ${counted(others, "license")} with no position` : "";
  const text = `Added ${counted(added("stations"), "station")}${more}.`;
  if (isWork) announce(text);
  else notify({ topic: "change", kind: "info", text });
  tab.value = isChoosing.peek() ? "channels" : "results";
  fitRequests.value++;
}

async function add(imported: Study[], extracts: string[], as_new: boolean): Promise<void> {
  if (!as_new) {
    const call_sign = lesson.peek() ? null : watched.peek();
    await leaveWatch();
    if (call_sign && !isPracticeSign(call_sign)) await leavePractice();
    await when(() => isFitted.value);
    await addToTheStudy(imported, extracts);
    return call_sign === null ? undefined : startWatching(call_sign);
  }
  const merged = await engine.call("licenses.merged_alone", { imported });
  batch(() => {
    openStudy(merged, false);
    // A table's proposals are new ones, which take their neighbors from the FCC's data.
    if (merged.sources?.some(({ kind }) => kind === "table")) takeNewestData();
  });
}

/** Use an import. `uls` is the part of it that is the FCC's files, and `draft` holds its files. */
export async function adopt(
  others: Study[],
  uls: Offer | undefined,
  draft: Draft,
  as_new: boolean,
): Promise<void> {
  if (!uls?.pack) {
    const extracts = (!as_new && uls?.extracts) || [];
    for (const name of extracts)
      await engine.call("packs.add_file", { name }, { data: draft.file(name) });
    return add(uls && !extracts.length ? [uls.study, ...others] : others, extracts, as_new);
  }
  if (await draft.keep(uls.pack)) askToPersist();
  else {
    const text = "This browser could not store the FCC data, so it lasts only for this visit.";
    notify({ topic: "storage", kind: "error", text });
  }
  lookAgain();
  if ((finding.peek() || watched.peek() !== null) && !others.length) return;
  const alone = as_new || !proposedStations.peek().length;
  const added = alone && uls.study.stations.length ? [uls.study, ...others] : others;
  if (added.length) await add(added, [], as_new);
  if (!alone) takeNewestData();
  else if (!added.length) finding.value = true;
}
