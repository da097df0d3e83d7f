/** The answer follows the terrain, and names only the terrain that it lacks. */
import { expect, test } from "vitest";
import { license, ON_THE_MESA } from "./support/fcc";
import { Site, unavailable } from "./support/site";
import { onChannel } from "./support/tab";

test("an antenna that is moved under a mountain needs review", async () => {
  const site = await new Site("plateau").publishSurveyed();
  const tab = await onChannel(site, 856.025, "pass");
  await tab.fill({ "Antenna above ground": "", "Antenna above sea level": 530, Latitude: 37.5 });
  await tab.verdict("review", "below the ground");
});

test("a neighbor whose tiles fail needs review until they are tried again", async () => {
  const site = await new Site("mesa").publish(0, { l_LMpriv: [license(3, ON_THE_MESA)] });
  const isNorth = (path: string): boolean => Number.parseInt(path.split("/").at(-1), 10) < 392;
  site.faults.set("/tiles/", (path) => (isNorth(path) ? unavailable() : undefined));
  const tab = await onChannel(site, 855.025, "review");
  expect(tab.banner()).toContain("with terrain missing for WZZ0003-2");
  site.faults.clear();
  await tab.show("Results");
  await tab.click("Retry terrain");
  await tab.verdict("fail");
});

test("terrain that only an earlier channel needed is not named as missing", async () => {
  const site = await new Site().publish();
  site.faults.set("/tiles/", unavailable);
  const tab = await onChannel(site, 857.0125);
  await tab.verdict(undefined, "with terrain missing for New site and WZZ0002");
  await tab.fill({ Frequencies: 857.025 }); // the neighbor's own, where 3 km fails at any height
  await tab.verdict("fail", "on the same channel");
  expect(tab.text("[aria-label=Verdict] h2")).toMatch(/missing for New site$/);
});
