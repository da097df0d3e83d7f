/** What a new study takes from the one before it, and what is said when none can be started. */
import { expect, test } from "vitest";
import { Site } from "./support/site";
import { RIVAL_TABLE, table } from "./support/studies";
import { arrive, FIND, onChannel, visit } from "./support/tab";

test("a new study starts from the licenses as published, without letters or edits", async () => {
  const tab = await onChannel(await new Site().publishSurveyed(), 855.025, "fail");
  await tab.markTheLetter();
  await tab.edit("WZZ0003-2");
  await tab.fill({ "Licensed HAAT": 5, "Antenna above ground": 3, Latitude: 39.6 });
  await tab.verdict("pass", "WZZ0003-2 edited");
  await tab.findChannelsAt("38.5, -98", 90);
  expect(await tab.verdictsOn(855.025)).toEqual(["fail"]);
  expect(tab.banner()).not.toContain("edited");
});

test("a new study takes the neighbors added to an example, and none of the example's", async () => {
  const tab = await visit("", await new Site().publish());
  const ids = async (): Promise<string[]> => (await tab.savedFile()).stations.map(({ id }) => id);
  const madeUp = (await ids()).sort();
  await tab.edit(madeUp[0]);
  await tab.fill({ ERP: 20 });
  await tab.verdict();
  await tab.import([RIVAL_TABLE]);
  await tab.findChannelsAt("38.5, -98", 90);
  await tab.takeChannel(856.025, "fail");
  const held = await ids();
  expect(held).toContain("RIVAL");
  expect(held.filter((id) => madeUp.includes(id))).toEqual(["New site"]);
});

test("a table that starts a study is checked against the site's licenses", async () => {
  const tab = await visit("", await new Site().publish());
  const columns = "id,role,lat,lon,frequency,emission,erp_w,haat_m";
  await tab.import([table(`${columns}\nMINE,proposed,38.5,-98,857.025,8K10F1E,100,90`)]);
  await tab.verdict("fail", "WZZ0002");
});

test.each([
  ["#call=WZZ9999", "WZZ9999 has no fixed"],
  ["#find=38.5,-98", "LAT,LON,HEIGHT_M"],
])("the address %s is refused with its cause", async (address, words) => {
  const tab = await visit(address, await new Site().publishSurveyed());
  expect(tab.notices()).toContain(words);
});

test("a call sign at a site with no data is told why, and offered the practice area", async () => {
  const tab = arrive("#call=wzz0001");
  await expect.poll(tab.alert).toContain("no FCC license data, so it cannot look up “WZZ0001”");
  await tab.fill({ "Where?": "KXYZ123" });
  await tab.click("Show the channels");
  await expect.poll(tab.alert).toContain("“KXYZ123”");
  await tab.click("Try the practice area");
  await expect.poll(tab.banner).toContain("against the made-up practice area");
});

test("the finder at a site with no data says so first, and links to the FCC's files", async () => {
  const tab = arrive(FIND);
  await tab.channels();
  expect(tab.panel()).toMatch(/^No FCC license data/);
  await tab.click("Get the FCC's data");
  expect(tab.texts("dialog a")).toContain("a_LMcomm.zip");
});
