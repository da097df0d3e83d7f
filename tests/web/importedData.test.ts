/** The FCC's files that a visitor has imported: how long they last, and what they join. */
import { expect, test } from "vitest";
import { BESIDE, COMMERCIAL, license, undated, WATCHED, WEEKLIES, zipped } from "./support/fcc";
import { withFrozenPack } from "./support/frozen";
import { Site } from "./support/site";
import { proposed, study } from "./support/studies";
import { arrive, FIND, onChannel, Tab, visit } from "./support/tab";

const MADE_UP = "against the made-up practice area";
const SECOND = license(2, { lat: 39.5, mhz: 856.0125 });

async function importWeeklies(tab: Tab): Promise<void> {
  const l_LMpriv = [license(1), SECOND, license(3, { lat: 47.6, lon: -122.3 })];
  const l_LMcomm = [license(9, { lat: 41, ...COMMERCIAL })];
  await tab.chooseFiles(await zipped(0, { l_LMpriv, l_LMcomm }), ["Choose files"]);
  await expect.poll(tab.dialog).toContain("could not be placed: 0 (0.00%)");
  await tab.acceptImport("Import 4 stations");
}

test("archives are imported once, brought forward by daily files, and removed", async () => {
  const tab = arrive("#call=WZZ0001");
  await tab.click("Get the FCC's data");
  await importWeeklies(tab);
  await tab.click("Show the channels");
  expect(await tab.verdictsOn(856.0125)).toEqual(["fail"]);
  tab.arriveAt("#call=WZZ0003");
  await expect.poll(tab.banner).toContain("against FCC licenses of Dec 13, 2026");

  tab.arriveAt("");
  await tab.open(study([proposed({ frequencies_mhz: [856.0125], lat: 39.2 })]));
  const canceled = license(2, { HD: { 6: "C" } });
  for (const daily of [{ l_lp_sun: [canceled] }, { l_lc_sun: [] }]) {
    await tab.chooseFiles(await zipped(1, daily));
    await tab.acceptImport("Import 3 stations");
  }
  await tab.verdict("pass", "against FCC licenses of Dec 14, 2026");
  await tab.chooseFiles(await zipped(-1, { l_lp_fri: [SECOND] }));
  await tab.acceptImport("Import 3 stations"); // an older file brings nothing back
  await tab.verdict("pass", "against FCC licenses of Dec 14, 2026");

  await tab.click("This browser keeps 0.1 MB");
  await expect.poll(tab.dialog).toContain("3 stations of Dec 14, 2026");
  const kept = (): unknown[] => tab.all("[aria-label='FCC data in this browser']");
  expect(kept()).toHaveLength(1);
  await tab.click("Remove it from this browser");
  await expect.poll(kept).toEqual([]);
  tab.arriveAt("#call=WZZ0003");
  await expect.poll(tab.alert).toContain("no FCC license data");
});

test("where storage is refused, an import lasts for the visit", async () => {
  const open = (): never => {
    throw new Error("refused");
  };
  const tab = await visit("", new Site(), { prepare: ({ indexedDB }) => (indexedDB.open = open) });
  await tab.open(study([proposed()]));
  await tab.click("Study", "Import stations");
  await importWeeklies(tab);
  expect(tab.notices()).toContain("lasts only for this visit");
  await tab.verdict("fail", "WZZ0001");
});

test("an undated import outlasts a reload, an edited license and a new study", async () => {
  const tab = arrive(FIND, await new Site().publish());
  await tab.channels();
  await tab.import([await undated(BESIDE)]);
  await tab.reload();
  await tab.edit("WZZ0002");
  await tab.fill({ "Licensed HAAT": 55 });
  await expect.poll(tab.banner).toContain("edited");
  await tab.reload();
  await tab.findChannelsAt("38.5, -98", 90);
  await tab.takeChannel(856.025);
  await tab.verdict("fail", "WZZ0005");
});

test("the practice area and imported FCC data never share a study", async () => {
  const tab = arrive("#call=DEMO001");
  const saved = async (): Promise<string> => JSON.stringify(await tab.savedFile());
  await tab.channels();
  await tab.click("Study", "Import stations");
  await importWeeklies(tab);
  await expect.poll(() => tab.text("footer")).toContain("FCC data of Dec 13");
  expect(await saved()).not.toContain("DEMO");
  await tab.click("Study", "The practice area");
  await expect.poll(tab.banner).toContain(MADE_UP);
  await tab.channels();
  expect(await saved()).not.toContain("WZZ");
  await tab.click("Study", "Find a channel");
  await tab.tick("Stay in the made-up");
  await tab.fill({ "Where?": "WZZ0001" });
  await tab.click("Show the channels");
  await expect.poll(tab.banner).toContain("against FCC licenses of Dec 13");
  expect(await saved()).not.toContain("DEMO");
});

test("an imported archive that the site lacks joins the site's others", async () => {
  const tab = await onChannel(await new Site().publish(0, {}, ["l_LMcomm"]), 857.025, "fail");
  expect(tab.banner()).toContain("the commercial archive is missing");
  const effect = "Adds the commercial licenses of Dec 13, 2026.Keeps";
  await tab.import(await zipped(0, { l_LMcomm: WEEKLIES.l_LMcomm }), effect);
  await tab.verdict("fail", "FCC licenses, area licenses and applications of Dec 13, 2026");
  tab.arriveAt(FIND);
  expect(await tab.verdictsOn(857.025, 860.0125)).toEqual(["fail", "fail"]);
});

test("newer imported licenses leave the site's applications and area licenses", async () => {
  const tab = await onChannel(await new Site().publish(), 857.025, "fail");
  const newer = await zipped(7, { l_LMpriv: [WATCHED], l_LMcomm: WEEKLIES.l_LMcomm });
  await tab.import(
    newer,
    "Replaces the private licenses of Dec 13, 2026 with those of Dec 20, 2026",
  );
  await tab.verdict(
    "pass",
    "licenses of Dec 20, 2026, and area licenses and applications of Dec 13",
  );
  await tab.show("Channels");
  expect(await tab.verdictsOn(858.0125, 859.0125)).toEqual(["review", "review"]);
});

test("an earlier import does not hide the site's newer licenses", async () => {
  const site = await new Site().publish();
  const tab = await onChannel(site, 856.025, "pass");
  await tab.import(await zipped(0, WEEKLIES), "");
  await site.publish(7, { l_LMpriv: [WATCHED, BESIDE] }, ["l_market"]);
  tab.arriveAt(FIND);
  expect(await tab.verdictsOn(856.025, 857.025, 858.0125)).toEqual(["fail", "pass", "review"]);
});

test("an imported pack of format 3 opens and is brought forward", async () => {
  const tab = new Tab(await withFrozenPack("3"), "#call=WZZ0001");
  expect((await tab.channels())[856.0125].limited_by).toBe("WZZ0002-2");
  await tab.chooseFiles(await zipped(1, { l_lp_sun: [license(4, { lat: 39.2, mhz: 858.0125 })] }));
  await tab.acceptImport("Import 4 stations");
  await tab.verdict();
  expect(await tab.verdictsOn(856.0125, 858.0125)).toEqual(["fail", "fail"]);
});

test.each(["5", "6"])(
  "the imported pack of tests/frozen/%s keeps its applications",
  async (folder) => {
    const tab = new Tab(await withFrozenPack(folder), "#watch=WZZ0002");
    await expect
      .poll(tab.banner)
      .toContain("1 filing near WZZ0002, of which 1 needs your attention");
  },
);
