/** A watch's all-clear stands only for the data, the terrain and the study as they now are. */
import { describe, expect, test } from "vitest";
import {
  application,
  license,
  ON_THE_MESA,
  RIVAL_FILING,
  undated,
  WEEKLIES,
  zipped,
} from "./support/fcc";
import { frozen, withFrozenPack } from "./support/frozen";
import { Site, unavailable } from "./support/site";
import { RIVAL_TABLE, table } from "./support/studies";
import { arrive, FIND, onChannel, Tab, visit } from "./support/tab";

const WATCH = "#watch=WZZ0001";
const [ALL_CLEAR, ATTENTION] = ["No filing was found", "1 needs your attention"];
/** A typed site of the watched license, beside the application of the weekly files. */
const OUR_SITE = table("call_sign,lat,lon,frequency,haat_m\nWZZ0001,38.85,-98,859.0125,90");

async function watchFromTheMenu(tab: Tab, expected: string): Promise<void> {
  await tab.click("Study", "Watch a license");
  await tab.fill({ "Call sign to watch": "WZZ0001" });
  await tab.click("Look for filings");
  await expect.poll(tab.banner).toContain(expected);
}

test("a watch in the address uses the terrain, and says when it has none", async () => {
  const site = await new Site("mesa").publish(0, { a_LMpriv: [application(7, ON_THE_MESA)] });
  const circles = arrive(WATCH, site, { settings: { terrainTiles: false } });
  await expect.poll(circles.banner).toMatch(/which clears it.*without terrain/);
  site.faults.set("/tiles/", unavailable);
  const tab = arrive(WATCH, site);
  const first = (): string => tab.text("[aria-label=Filings] .badge");
  await expect.poll(first).toBe("Review");
  expect(tab.banner()).toContain("with terrain missing");
  site.faults.clear();
  await tab.click("Retry terrain");
  await expect.poll(first).toBe("Fail");
  await expect.poll(arrive(WATCH, site).banner).toContain(ATTENTION);
});

test("a watch with no data, or of an unknown call sign, gives no all-clear", async () => {
  const tab = arrive(WATCH);
  await expect.poll(tab.alert).toContain("no FCC license data");
  await tab.fill({ "Call sign to watch": "DEMO999" });
  await tab.click("Look for filings");
  await expect.poll(tab.alert).toContain("DEMO999 has no fixed Mid-Band site");
  expect(tab.banner()).not.toContain("No filing");
});

describe("an import", () => {
  test("is followed by the watch, and Back returns to the study", async () => {
    const tab = await onChannel(await new Site().publish(), 856.025, "pass");
    await tab.isSaved();
    tab.enterAddress(WATCH);
    await expect.poll(tab.banner).toContain(ALL_CLEAR);
    await tab.import(await zipped(1, { a_lp_sun: [RIVAL_FILING] }), "");
    await expect.poll(tab.banner).toContain(ATTENTION);
    expect(tab.all("#tab-watch")).toHaveLength(1);
    tab.window.history.back();
    await expect.poll(() => tab.all("#tab-watch")).toEqual([]);
    await tab.verdict("pass");
  });

  test.each(["this tab", "another tab"])(
    "in %s ends an all-clear without waiting for the site",
    async (where) => {
      const site = await new Site().publish();
      const tab = arrive(WATCH, site);
      await expect.poll(tab.banner).toContain(ALL_CLEAR);
      const importer = where === "this tab" ? tab : tab.beside(FIND);
      if (importer !== tab) await importer.channels();
      await importer.chooseFiles(await zipped(1, { a_lp_sun: [RIVAL_FILING] }));
      await expect.poll(importer.importEffect).toContain("Brings");

      const released = Promise.withResolvers<void>();
      site.faults.set("/licences/index.json", () => released.promise);
      await importer.press(".primary", "Import");
      await expect.poll(tab.banner).toContain("Loading the licenses");
      released.resolve();
      await expect.poll(tab.banner).toContain(ATTENTION);
    },
  );
});

describe("the user's own study", () => {
  test.each([
    ["a typed site", async () => OUR_SITE],
    ["an undated filing", () => undated(RIVAL_FILING)],
  ])("gives %s to a watch from the menu, an address or another tab", async (_, file) => {
    const tab = await onChannel(await new Site().publish(), 856.025, "pass");
    await watchFromTheMenu(tab, ALL_CLEAR);
    await tab.import([await file()]);
    await expect.poll(tab.banner).toContain(ATTENTION);

    const other = tab.beside(WATCH);
    await expect.poll(other.banner).toContain(ATTENTION);
    await other.click("Back to my own study");
    await expect.poll(() => other.all("#tab-watch")).toEqual([]);
    await watchFromTheMenu(other, ATTENTION);
  });

  test("hides no filing from a watch when that filing is deleted from the study", async () => {
    const site = await new Site().publish(0, { a_LMpriv: [RIVAL_FILING] });
    const tab = await onChannel(site, 856.025, "pass");
    await tab.import(await zipped(0, { a_LMcomm: WEEKLIES.a_LMcomm }), ""); // files of its own
    await tab.edit("pending 0000000011");
    await tab.click("Delete");
    await tab.verdict("pass", "removed");
    await tab.isSaved();
    tab.enterAddress(WATCH);
    expect(await tab.waitFor("[data-filings]")).toContain(ATTENTION);
  });

  test("gives its typed sites to a watch, and its typed neighbors to the next study", async () => {
    const tab = arrive(FIND, await new Site().publish());
    await tab.channels();
    await tab.import([RIVAL_TABLE, OUR_SITE]);
    await tab.isSaved();
    tab.enterAddress(WATCH);
    await expect.poll(tab.banner).toContain(ATTENTION);
    await tab.findChannelsAt("38.5, -98", 90);
    await tab.takeChannel(856.025);
    await tab.verdict("fail", "RIVAL");
  });

  test("gives its typed neighbors to an address that is entered during a watch", async () => {
    const tab = arrive(FIND, await new Site().publish());
    await tab.channels();
    await tab.import([RIVAL_TABLE]);
    await watchFromTheMenu(tab, ALL_CLEAR);
    tab.enterAddress(FIND);
    await tab.takeChannel(856.025, "fail");
  });

  test("is the last real one, however often the practice area is opened", async () => {
    const tab = await visit("", await new Site().publish());
    const practice = async (): Promise<void> => {
      await tab.click("Study", "The practice area");
      await expect.poll(tab.title).toContain("DEMO001");
      await tab.isSaved();
    };
    await practice();
    await watchFromTheMenu(tab, ALL_CLEAR);
    await tab.import([OUR_SITE]);
    await expect.poll(tab.banner).toContain(ATTENTION);
    await practice();
    await watchFromTheMenu(tab, ATTENTION);
  });
});

describe("a later visit", () => {
  test("says which filings are new, until they have been looked at", async () => {
    const site = await new Site().publishSurveyed();
    const tab = arrive(WATCH, site);
    expect(await tab.waitFor("[data-filings]")).toContain("near WZZ0001");
    const [year, month, day] = new Date().toLocaleDateString("sv").split("-");
    const granted = { 8: `${month}/${day}/${year}` };
    await site.publishSurveyed(0, license(77, { lat: 38.7, mhz: 858.0125, HD: granted }));
    tab.arriveAt("");
    await expect.poll(tab.notices).toContain("1 filing near WZZ0001: new or changed");
    await tab.press(".notice button", "Look");
    await expect.poll(tab.banner).toContain("1 filing new or changed");
    expect(tab.texts("[aria-label=Filings] .tag")).toEqual(["new"]);
    await tab.click("Look for filings");
    await expect.poll(tab.banner).toContain("nothing new");
    const remembered = (): string => tab.profile.localStorage.getItem("midband.watched");
    expect(remembered()).toContain("WZZ0001");
    await tab.click("Stop watching");
    expect(remembered()).not.toContain("WZZ0001");
  });

  test("sees an undated import, and the bookmark of another watch hides no news", async () => {
    const site = await new Site().publish();
    const tab = arrive(WATCH, site);
    await expect.poll(tab.banner).toContain(ALL_CLEAR);
    tab.arriveAt(FIND);
    await tab.channels();
    await tab.import([await undated(RIVAL_FILING)]);
    tab.enterAddress(WATCH);
    await expect.poll(tab.banner).toContain(ATTENTION);

    const another = application(12, { lat: 38.7, mhz: 855.025 });
    await site.publish(1, { a_LMpriv: [...WEEKLIES.a_LMpriv, another] });
    tab.arriveAt("#watch=WZZ0002");
    await expect.poll(tab.notices).toContain("1 filing near WZZ0001");
  });

  test("still has the imported pack and the watch list of format 4", async () => {
    const profile = await withFrozenPack("4");
    const { localStorage } = frozen("4", "browser-storage.json");
    for (const [key, text] of Object.entries(localStorage)) profile.localStorage.setItem(key, text);
    const said = await new Tab(profile, WATCH).waitFor("[data-filings]");
    expect(said).toContain("1 filing near WZZ0001");
    expect(said).toContain("nothing new");
  });
});
