/** Text that a field has refused is explained, and keeps every answer provisional. */
import { expect, test } from "vitest";
import { Site } from "./support/site";
import { incumbent, proposed, study } from "./support/studies";
import { onChannel, visit } from "./support/tab";

test("a plan is provisional until a refused field is discarded", async () => {
  const tab = await onChannel(await new Site().publish(), 856.025, "pass");
  await tab.fill({ ERP: "1,5OO" });
  await tab.show("Channels");
  await tab.click("Plan the system");
  await expect.poll(tab.banner).toMatch(/A complete plan.?provisional/);
  await expect.poll(tab.panel).toContain("leaving out ERP “1,5OO”");
  await tab.click("Discard it");
  await expect.poll(tab.banner).toMatch(/A complete plan(?!.*provisional)/);
});

test("refused transmitter figures keep the verdict provisional until corrected", async () => {
  const tab = await visit();
  await tab.open(study([proposed(), incumbent(150)]), "pass");
  await tab.edit("NEW");
  await tab.click("Work out the power from the transmitter");
  await tab.fill({ "Transmitter output": 300, "Antenna gain": "9.5x" });
  await tab.click("Work it out");
  await tab.verdict(undefined, "provisional");
  await tab.show("Results");
  expect(tab.banner()).toContain("was refused");
  await tab.edit("NEW");
  await tab.click("Work out the power from the transmitter");
  expect(await tab.valueOf("Transmitter output")).toBe("300");
  await tab.fill({ "Antenna gain": 9.5 });
  await tab.click("Work it out");
  await tab.verdict("fail");
  expect(tab.banner()).not.toContain("provisional");
});

test("a height that is refused in feet is quoted as it was typed", async () => {
  const tab = await visit("", new Site(), { settings: { us: true } });
  await tab.open(study([proposed(), incumbent()]));
  await tab.edit("NEW");
  await tab.fill({ "Antenna above ground": 9000 });
  await expect.poll(tab.alert).toMatch(/ft, not .9000.$/);
});
