/** A share link carries the study, and says what has changed since it was made. */
import { expect, test } from "vitest";
import { license } from "./support/fcc";
import { Site } from "./support/site";
import { away, incumbent, proposed, study } from "./support/studies";
import { arrive, onChannel, visit } from "./support/tab";

test("a link takes its licenses from the site's pack, and says what has changed", async () => {
  const site = await new Site().publishSurveyed();
  const sender = await visit("#call=WZZ0001", site);
  await sender.edit("WZZ0001-2 new");
  await sender.fill({ Frequencies: 855 });
  await sender.verdict("fail");
  await sender.markTheLetter();
  const link = await sender.window.midband.link();
  expect(link.length).toBeLessThan(2500);
  const same = arrive(link, site);
  await same.verdict("conditional");
  expect(same.text(".lead")).toContain("the same as when it was shared");

  await site.publishSurveyed(7, license(5, { lat: 38.7, mhz: 855 }));
  const later = arrive(link, site);
  await later.verdict("fail", "WZZ0005");
  const said = "“Conditional” when this was shared, with the data of Dec 13, 2026";
  expect(later.text(".changed")).toContain(said);
});

test("a link that needs a pack needs review at a site with none, and says why", async () => {
  const sender = await onChannel(await new Site().publishSurveyed(), 856.025, "pass");
  const tab = arrive(await sender.window.midband.link());
  await tab.verdict("review");
  expect(tab.text(".changed")).toContain("data that this site does not have");
});

test("a study of 2,000 neighbors has a link, with the same verdict", async () => {
  const crowd = Array.from({ length: 2000 }, (_, i) =>
    incumbent(0, { id: `S${i}`, ...away(60 + i / 7, i) }),
  );
  const tab = await visit();
  await tab.open(study([proposed(), ...crowd]), "fail");
  const link = await tab.window.midband.link();
  expect(link.length).toBeLessThan(8000);
  const opened = arrive(link);
  await opened.verdict("fail");
  expect(opened.title()).toBe(tab.title());
});

test("a proposal of 1,000 sites is too large for a link, and is offered as a file", async () => {
  const sites = Array.from({ length: 1000 }, (_, i) =>
    proposed({ id: `S${i}`, ...away(i / 7, i) }),
  );
  const tab = await visit();
  await tab.open(study(sites));
  await tab.click("Export", "Share or embed");
  await expect.poll(tab.dialog).toContain("too large for a link");
  expect(JSON.parse(await tab.download("Save to a file")).stations).toHaveLength(1000);
});
