/** What the user says of a station holds for that station alone, and the answer names it. */
import { expect, test } from "vitest";
import { Site } from "./support/site";
import { incumbent, proposed, study } from "./support/studies";
import { arrive, onChannel, visit } from "./support/tab";

test("a deleted license is named in the exhibit, a link and a reload, until restored", async () => {
  const site = await new Site().publishSurveyed();
  const tab = await onChannel(site, 855.025, "fail");
  await tab.edit("WZZ0003-2");
  await tab.click("Delete");
  const said = "with WZZ0003-2 removed";
  await tab.verdict("pass", said);
  expect(await tab.exhibit()).toContain(said);
  await arrive(await tab.window.midband.link(), site).verdict("pass", said);
  await tab.reload();
  await tab.verdict("pass", said);
  await tab.click("Restore the published licenses");
  await tab.verdict("fail");
  expect(tab.banner()).not.toContain("removed");
});

test("a letter outlasts a mistyped latitude, but not a rise in power", async () => {
  const tab = await onChannel(await new Site().publishSurveyed(), 855.025, "fail");
  await tab.markTheLetter();
  await tab.edit("New site");
  for (const [texts, verdict] of [
    [{ Latitude: 35.8 }, "pass"],
    [{ Latitude: 38.5 }, "conditional"],
    [{ ERP: 200 }, "fail"],
  ]) {
    await tab.fill(texts);
    await tab.verdict(verdict);
  }
  await tab.show("Results");
  expect(tab.panel()).toContain("marked for another site");
});

test("own_call_signs and modifies follow a renamed station, and go with a deleted one", async () => {
  const tab = await visit();
  const ours = proposed({ frequencies_mhz: [855.0125], modifies: "OLD" });
  const stations = [ours, incumbent(1), incumbent(150, { id: "FAR" })];
  await tab.open(study(stations, { own_call_signs: ["OLD"] }), "pass");
  await tab.edit("OLD");
  await tab.fill({ Name: "Our tower" });
  await tab.verdict("pass");
  const renamed = await tab.savedFile();
  expect(renamed.own_call_signs).toEqual(["OUR TOWER"]);
  expect(renamed.stations[0].modifies).toBe("Our tower");
  await tab.click("Delete");
  const deleted = await tab.savedFile();
  expect(deleted.own_call_signs ?? []).toEqual([]);
  expect(deleted.stations[0]).not.toHaveProperty("modifies");
});

test("a license stops being one's own by its FRN when that is denied or its licensee changes", async () => {
  const tab = await visit();
  const ours = { frn: "0000000077", licensee: "Alpha" };
  const stations = [proposed(ours), incumbent(5, ours), incumbent(150, { id: "FAR" })];
  await tab.open(study(stations, { applicant: "Beta" }), "pass");
  expect(await tab.exhibit()).toContain("has the FRN of Alpha");
  await tab.edit("OLD");
  await tab.tick("own license, by its FRN");
  await tab.verdict("fail");

  await tab.open(study(stations), "pass");
  await tab.edit("OLD");
  await tab.click("Licensee and letters");
  await tab.fill({ Licensee: "Rival" });
  await tab.verdict("fail");
});
