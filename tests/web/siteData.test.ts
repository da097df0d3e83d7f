/** The answer follows the site's license data, and says when that is newer or cannot be had. */
import { describe, expect, test } from "vitest";
import { BESIDE, license, WATCHED, zipped } from "./support/fcc";
import { frozen } from "./support/frozen";
import { Site, unavailable } from "./support/site";
import { arrive, FIND, onChannel, visit } from "./support/tab";

const NEWCOMER = license(5, { lat: 38.7, mhz: 856.025 });

describe("newer data", () => {
  test("of the same date is offered to the study of an earlier visit", async () => {
    const site = await new Site().publishSurveyed();
    const tab = await onChannel(site, 856.025, "pass");
    await site.publishSurveyed(0, NEWCOMER);
    await tab.reload();
    const said = "newer data of Dec 13, 2026 exists, and with it this would fail";
    await tab.verdict("review", said);
    expect(await tab.exhibit()).toContain(said);
    await tab.click("Use the newer data");
    await tab.verdict("fail", "WZZ0005");
    expect(tab.banner()).not.toContain("newer data");
  });

  test("is looked for before an export", async () => {
    const site = await new Site().publishSurveyed();
    const tab = await onChannel(site, 856.025, "pass");
    await site.publishSurveyed(0, NEWCOMER);
    expect((await tab.exhibit()).replace(/<[^>]*>/g, " ")).toMatch(/Fails\W+against/);
    await tab.verdict("fail", "WZZ0005");
  });

  test("with no applications replaces the licenses, and the old applications stay", async () => {
    const site = await new Site().publish();
    const tab = await onChannel(site, 856.025, "pass");
    await site.publish(7, { l_LMpriv: [WATCHED, BESIDE] }, ["a_LMpriv", "a_LMcomm"]);
    await tab.reload();
    await tab.click("Use the newer data");
    await tab.verdict("fail", "licenses of Dec 20, 2026, and applications of Dec 13");
    expect(tab.banner()).not.toContain("newer data");
  });
});

test("a verdict is provisional for as long as the pack's index cannot be had", async () => {
  const site = await new Site().publish();
  const tab = await onChannel(site, 856.025, "pass");
  site.faults.set("/licences/index.json", unavailable);
  await tab.reload();
  await tab.verdict("pass", "newer data could not be looked for");
  expect(tab.banner()).toContain("provisional");
  expect(tab.notices()).toContain("could not be loaded");
  site.faults.clear();
  await tab.click("Retry");
  await tab.verdict("pass");
  expect(tab.banner()).not.toMatch(/provisional|could not be looked for/);
  expect(tab.notices()).not.toContain("could not be loaded");
});

describe("a cell of the pack that fails", () => {
  test("gives review, stops no export, and can be loaded again from the results", async () => {
    const site = await new Site().publishSurveyed();
    site.faults.set("/licences/38_", unavailable);
    site.faults.set("/licences/39_", () => new Promise((late) => setTimeout(late, 200)));
    const tab = await visit(FIND, site);
    expect(tab.notices()).toContain("could not be loaded");
    await tab.click("Dismiss");
    await tab.takeChannel(856.025, "review");
    expect(await tab.exhibit()).toContain("Needs review");
    site.faults.clear();
    await tab.show("Results");
    await tab.click("Load the licenses");
    await tab.verdict("pass");
  });

  test("can be loaded again from the finder", async () => {
    const site = await new Site().publish();
    site.faults.set("/licences/38_", unavailable);
    const tab = await visit(FIND, site);
    await expect.poll(() => tab.text("[role=note]")).toContain("Retry loading the licenses");
    expect(tab.text("[role=note]")).not.toContain("Get the FCC's data");
    expect(tab.notices()).toContain("could not be loaded");
    site.faults.clear();
    await tab.click("Retry loading the licenses");
    await expect.poll(tab.banner).toContain("against FCC licenses");
    await expect.poll(tab.notices).not.toContain("could not be loaded");
  });
});

test("a pack of format 1 serves a place and a call sign", async () => {
  const site = Object.assign(new Site(), { pack: "tests/frozen/1/pack" });
  const [licensed] = frozen("1", "pack/39_-98.00de2b18.json").stations;
  const rows = await arrive(FIND, site).channels();
  expect(rows[licensed.frequencies_mhz[0]].limited_by).toBe(licensed.id);
  await expect
    .poll(arrive(`#call=${licensed.call_sign}`, site).banner)
    .toContain("No channel open");
});

test("a site that is far from all the data is told how far", async () => {
  const tab = await visit();
  await tab.chooseFiles(await zipped(0, { l_lp_mon: [license(1, { lat: 47.6, lon: -122.3 })] }));
  await tab.acceptImport("Import 1 station");
  await tab.findChannelsAt("39.74, -104.99", 30);
  await expect.poll(tab.banner).toContain("the nearest incumbent about 1,600 km away");
});
