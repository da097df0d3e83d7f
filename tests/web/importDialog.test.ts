/** The import dialog: what it shows of a file, and what then joins the study. */
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { license, zipped } from "./support/fcc";
import { proposed, study } from "./support/studies";
import { visit } from "./support/tab";

const SEATTLE = `${process.env.MIDBAND_SHARED ?? "../shared"}/uls/seattle_midband.csv`;

test("pasted cells are imported once a column is corrected", async () => {
  const tab = await visit();
  await tab.open(study([proposed()]), "review");
  await tab.click("Get and import");
  expect(tab.texts("dialog a")).toContain("l_LMcomm.zip");
  expect(await tab.download("Download a template")).toMatch(/^id,role/);
  const rows = [
    "Call Sign\tLat\tLong\tFreq\tEmission\tHeight",
    "WZZ1\t39.1\t-98\t855.0125\t16K0F3E\t393.7",
    "WZZ2\tnorth\t-98\t855.0125",
  ];
  await tab.fill({ "Pasted cells": rows.join("\n") });
  await tab.click("Preview the pasted cells");
  await expect.poll(tab.dialog).toContain("not whether above ground");
  await tab.fill({ "Meaning of Height": "haat_m", "Unit of Height": "ft" });
  await tab.profile.atRest();
  expect(tab.dialog()).toContain('row 3, column "Lat"');
  await tab.acceptImport("Import 1 station, and 1 with no position");
  await tab.verdict("fail", "10.2 km");
  await tab.click("Give it a position");
  await tab.fill({ "Position of WZZ2": "38.9 N, 98.0 W" });
  await tab.verdict("fail", "the 2 stations entered");
});

test("an imported license is a neighbor until it is called one's own", async () => {
  const ours = license(1, { mhz: 854.0125 }); // a channel that its pool may use
  const l_LMpriv = [ours, license(2, { lat: 40.5 }), license(3, { HD: { 6: "C" } })];
  const tab = await visit();
  await tab.chooseFiles(await zipped(0, { l_LMpriv }));
  await expect.poll(tab.dialog).toContain("Left out 1: license canceled");
  await tab.acceptImport("Import 2 stations");
  await expect.poll(() => tab.text("footer")).toContain("FCC data of Dec 13, 2026");
  await tab.edit("WZZ0001");
  await tab.click("Start a proposal from this license");
  await tab.verdict("fail", "same channel");
  await tab.click("It is mine");
  await tab.verdict("pass");
});

test("the Seattle sample is imported, and its worst neighbor leads", async ({ skip }) => {
  skip(!existsSync(SEATTLE), "needs shared/uls, which is not part of the project");
  const tab = await visit();
  await tab.open(study([proposed({ lat: 47.606, lon: -122.332, frequencies_mhz: [854.575] })]));
  await tab.chooseFiles([new File([readFileSync(SEATTLE)], "seattle_midband.csv")]);
  await tab.acceptImport("Import 84 stations");
  await expect.poll(tab.firstPair).toContain("WPHR517");
});
