/** Undo and redo move the user's work, and nothing else. */
import { beforeEach, describe, expect, test } from "vitest";
import * as state from "../../web/state/study";
import { BESIDE, WEEKLIES, zipped } from "./support/fcc";
import { Site } from "./support/site";
import { incumbent, proposed, study } from "./support/studies";
import { onChannel, type Tab } from "./support/tab";

describe("the history of the work", () => {
  const setErp = (erp_w: number): void => state.change(state.withStations([proposed({ erp_w })]));
  const shown = (): unknown[] => state.study.value.stations.map((one) => one.erp_w ?? one.id);
  const licenses = (...ids: string[]) =>
    study(
      ids.map((id) => incumbent(80, { id, source: "pack" })),
      { sources: [{ kind: "pack", name: "the license pack" }] },
    );
  beforeEach(() => state.load(study([proposed()])));

  test("undo and redo step through the edits in order", () => {
    for (const erp_w of [20, 30]) setErp(erp_w);
    const steps = [state.undo, state.undo, state.undo, state.redo, state.redo, state.redo];
    const seen = steps.flatMap((step) => {
      step();
      return shown();
    });
    expect(seen).toEqual([20, 100, 100, 20, 30, 30]);
  });

  test("an edit after an undo leaves nothing to redo", () => {
    setErp(20);
    state.undo();
    expect(state.canRedo.value).toBe(true);
    setErp(30);
    expect(state.canRedo.value).toBe(false);
  });

  test("the last 100 edits can be undone", () => {
    for (let erp_w = 1; erp_w <= 130; erp_w++) setErp(erp_w);
    while (state.canUndo.value) state.undo();
    expect(shown()).toEqual([30]);
  });

  test("a study that has just been opened has nothing to undo or redo", () => {
    for (const erp_w of [20, 30]) setErp(erp_w);
    state.undo();
    state.load(study([incumbent()]));
    expect([state.canUndo.value, state.canRedo.value]).toEqual([false, false]);
  });

  test("undoing a license's deletion brings the license back", () => {
    state.setInputs(state.work.value, licenses("A", "B"), true);
    const stations = state.study.value.stations.filter(({ id }) => id !== "A");
    state.change({ ...state.study.value, stations });
    expect(shown()).toEqual([100, "B"]);
    state.undo();
    expect(shown()).toEqual([100, "A", "B"]);
  });

  test("work from before newer data is not shown until it has been fitted to that data", () => {
    setErp(20);
    state.setInputs(state.work.value, licenses("A"), true);
    state.undo();
    expect([state.isFitted.value, shown()]).toEqual([false, [20, "A"]]);
    state.setInputs(state.work.value, licenses("A"), false);
    expect([state.isFitted.value, shown()]).toEqual([true, [100, "A"]]);
  });
});

async function lowerThePower(tab: Tab): Promise<void> {
  await tab.edit("New site");
  await tab.fill({ ERP: 50 });
  await tab.profile.atRest();
}

async function expectUndoToKeepTheNeighbor(tab: Tab): Promise<void> {
  await tab.verdict("fail", "WZZ0005");
  await tab.edit("New site");
  expect(await tab.valueOf("ERP")).toBe("50");
  await tab.click("Undo");
  await expect.poll(() => tab.valueOf("ERP")).toBe("100");
  await tab.verdict("fail", "WZZ0005");
}

test("undo keeps the newer data that the site has published since the edit", async () => {
  const site = await new Site().publish();
  const tab = await onChannel(site, 856.025, "pass");
  await site.publish(1, { l_LMpriv: [...WEEKLIES.l_LMpriv, BESIDE] });
  await tab.reload();
  await lowerThePower(tab);
  await tab.click("Use the newer data");
  await expectUndoToKeepTheNeighbor(tab);
});

test("undo keeps a daily file that has been imported since the edit", async () => {
  const tab = await onChannel(await new Site().publish(), 856.025, "pass");
  await lowerThePower(tab);
  const effect = "Brings the private licenses forward from Dec 13";
  await tab.import(await zipped(1, { l_lp_sun: [BESIDE] }), effect);
  await expectUndoToKeepTheNeighbor(tab);
});
