/** Two tabs of one browser lose none of each other's work, and see each other's imports. */
import { expect, test } from "vitest";
import { BESIDE, COMMERCIAL, license, zipped } from "./support/fcc";
import { Site } from "./support/site";
import { incumbent, proposed, RIVAL_TABLE, study } from "./support/studies";
import { arrive, FIND, onChannel, visit } from "./support/tab";

const ELSEWHERE = "#find=38.7,-98,30";

test("two tabs that edit one study each keep their own version", async () => {
  const first = await visit();
  await first.open(study([proposed(), incumbent()]));
  await first.isSaved();
  const second = first.beside();
  await second.verdict("fail", "NEW's");
  const edits = [
    [first, 10, "pass"],
    [second, 200, "fail"],
  ] as const;
  for (const [tab, erp_w, verdict] of edits) {
    await tab.edit("NEW");
    await tab.fill({ ERP: erp_w });
    await tab.verdict(verdict);
  }
  expect(second.notices()).toContain("Both versions are kept");
  for (const [tab, erp_w] of edits) {
    await tab.reload();
    expect((await tab.savedFile()).stations[0].erp_w).toBe(erp_w);
  }
});

test("a tab's verdict follows an import in another tab", async () => {
  const tab = await onChannel(await new Site().publish(), 856.025, "pass");
  const other = tab.beside(ELSEWHERE);
  await other.verdict();
  await other.import(await zipped(1, { l_lp_sun: [BESIDE] }), "");
  await tab.verdict("fail", "WZZ0005");
});

test("an import is not overwritten by another tab's import, nor lost to slow storage", async () => {
  const tab = await onChannel(await new Site().publish(), 856.025, "pass");
  const other = tab.beside(ELSEWHERE);
  await other.verdict();
  await other.chooseFiles(
    await zipped(1, { l_lc_sun: [license(21, { lat: 39.9, ...COMMERCIAL })] }),
  );
  await expect.poll(() => other.all("dialog .primary:enabled")).toHaveLength(1);
  await tab.import(await zipped(1, { l_lp_sun: [BESIDE] }), "");
  await other.press(".primary", "Import");
  await expect.poll(other.dialog).toContain("Another tab has changed");

  const release = await tab.profile.holdTable("midband-pack", "files");
  tab.arriveAt(FIND);
  await expect.poll(tab.banner).toContain("newer data could not be looked for");
  release();
  await tab.takeChannel(856.025, "fail");
});

test("an address in a new tab takes the typed neighbors and the edited licenses", async () => {
  const tab = arrive(FIND, await new Site().publish());
  await tab.channels();
  await tab.import([RIVAL_TABLE]);
  await tab.edit("WZZ0002");
  await tab.fill({ Frequencies: 858.025 });
  await expect.poll(tab.banner).toContain("edited");
  await tab.isSaved();
  const verdicts = await tab.beside(FIND).verdictsOn(856.025, 857.025, 858.025);
  expect(verdicts).toEqual(["fail", "fail", "fail"]);
});
