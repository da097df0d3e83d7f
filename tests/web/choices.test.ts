/** Each choice that the page offers beside an answer changes the study as it says. */
import { expect, test } from "vitest";
import { away, incumbent, proposed, study } from "./support/studies";
import { visit } from "./support/tab";

const FAR = incumbent(200, { id: "FAR" });

test("a study typed in feet fails, passes at less power, and is saved in meters", async () => {
  const tab = await visit();
  await tab.click("Settings");
  await tab.fill({ Units: "us" });
  await tab.click("Close", "Study", "New blank study", "Add proposed");
  await tab.fill({ Name: "NEW", Latitude: "38-30-00.0 N", Longitude: "98-00-00.0 W" });
  await tab.fill({ Frequencies: "271a", HAAT: 295.3 });
  await tab.click("All stations", "Add incumbent");
  await tab.fill({ Latitude: 39.1, Longitude: -98, Frequencies: 810.0125 });
  await tab.fill({ "Emission designators": "16k0f3e", "Licensed HAAT": "120 m" });
  await tab.verdict("fail", "reaches 6.4 mi");
  await tab.click("Duplicate", "Delete");
  await tab.edit("NEW");
  await tab.fill({ ERP: 10 });
  await tab.verdict("pass");
  await tab.reload();
  await tab.verdict("pass");
  expect((await tab.savedFile()).stations).toMatchObject([
    { lat: 38.5, haat_m: expect.closeTo(90, 0), erp_w: 10 },
    { frequencies_mhz: [855.0125] },
  ]);
});

test("the finder shows no channel as passed until the applicant's pool is given", async () => {
  const tab = await visit();
  const first = (): string => tab.text("[aria-label=Channels] button");
  await tab.open(study([proposed({ frequencies_mhz: [], emissions: ["16K0F3E"] }), FAR]));
  await tab.channels();
  expect(tab.panel()).toContain("Open by pool: 100 Business");
  await tab.fill({ Pool: "bilt" });
  await expect.poll(first).toContain("Business applicants only");
  expect(first()).not.toContain("Pass");
  await tab.fill({ "The applicant's pool": "bilt" });
  await expect.poll(first).toContain("Pass");
  await expect.poll(tab.panel).toContain("With only 8K10F1E, 169 interstitials would be open");
  await tab.click("Use only 8K10F1E");
  await expect.poll(tab.banner).toContain("339 channels open");
});

test("an unlisted emission is settled for the study, or for one station", async () => {
  const tab = await visit();
  await tab.open(study([proposed(), incumbent(40, { emissions: ["8K10F1W"] })]), "review");
  await tab.click("1 emission not in the FCC's matrix");
  const { options } = await tab.field("Treat every 8K10F1W");
  const suggested = [...options].find(
    ({ text }) => text === "Suggested, 8K10F1E: P25 phase 1 C4FM",
  );
  await tab.fill({ "Treat every 8K10F1W": suggested.value });
  await tab.verdict("pass");
  expect((await tab.savedFile()).treat_as).toEqual({ "8K10F1W": "8K10F1E" });

  await tab.open(study([proposed(), incumbent(66.61, { emissions: ["20K0F2D"] })]), "review");
  await tab.openFirstPair();
  await tab.fill({ "Treat OLD's 20K0F2D as": "16K0F3E" });
  await tab.verdict("fail");
  await tab.tick("We have a letter");
  await tab.verdict("conditional");
});

test("a pair that fails whatever its emissions are asks about them only on request", async () => {
  const tab = await visit();
  await tab.open(study([proposed(), incumbent(30, { emissions: ["13K6F7W", "14K0F1D"] })]), "fail");
  await tab.openFirstPair();
  await expect.poll(tab.panel).toContain("Say what the unlisted emissions are");
  expect(tab.panel()).not.toContain("Treat OLD's");
  await tab.click("Say what the unlisted emissions are");
  await expect.poll(tab.panel).toContain("Treat OLD's");
});

test("the Quiet Zone's notice is listed and drafted, and the general steps are folded", async () => {
  const tab = await visit();
  await tab.open(study([proposed({ lat: 38.43, lon: -79.84, pool: "bilt" }), FAR]), "pass");
  expect(tab.all("[aria-label='Before you file'] li")).toHaveLength(1);
  expect(await tab.download("Draft the notice")).toContain("Green Bank, West Virginia");
  await tab.click("And 5 steps for everyone");
  const steps = (): string => tab.text("[aria-label='Before you file']");
  await expect.poll(steps).toContain("within 3.1 m of the antenna");
});

test("a short plan cannot be used, and passes once its remedy is applied", async () => {
  const ours = { frequencies_mhz: [], pool: "bilt" };
  const every = Array.from({ length: 320 }, (_, i) => Number((854.0125 + 0.025 * i).toFixed(4)));
  const sites = [proposed(ours), proposed({ id: "South", ...away(150, 180), ...ours })];
  const tab = await visit();
  await tab.open(study([...sites, incumbent(66.61, { frequencies_mhz: every })]));
  await tab.click("Plan the system");
  await expect.poll(tab.banner).toContain("There is no complete plan");
  await expect.poll(tab.panel).toContain("NEW lacks 3 channels");
  expect(tab.texts("button:disabled")).toContain("Use the partial plan");
  const isTheCure = (one: Element): boolean => /Lower the ERP at NEW to 23 W/.test(one.textContent);
  await expect.poll(() => tab.all(".remedy").filter(isTheCure)).toHaveLength(1);
  tab.all(".remedy").find(isTheCure).querySelector("button").click();
  await tab.verdict("pass");
});
