/** Until the engine has answered for the study on screen, no verdict is shown as final. */
import { expect, test, vi } from "vitest";
import { incumbent, proposed, study } from "./support/studies";
import { type Tab, visit } from "./support/tab";

/** A tab whose passing study, and its verdict, are stored for the next visit. */
async function withAStoredPass(): Promise<Tab> {
  const tab = await visit();
  const put = vi.spyOn(IDBObjectStore.prototype, "put");
  await tab.open(study([proposed(), incumbent(200)]), "pass");
  const stored = () => put.mock.calls.map(([value]) => value.stored?.metric.verdict);
  await expect.poll(stored).toContain("pass");
  await tab.isSaved();
  return tab;
}

/** Gives the function that lets the engine load. */
async function returnBeforeTheEngine(tab: Tab): Promise<() => void> {
  const release = tab.profile.holdEngine();
  tab.reloadAtOnce();
  await expect.poll(tab.banner).toContain("Passes");
  return release;
}

test("a pass is withdrawn while a slow check of another study is under way", async () => {
  const tab = await visit();
  await tab.open(study([proposed(), incumbent(100)]), "pass");
  const release = tab.profile.holdEngine();
  await tab.click("Study", "New blank study");
  await expect.poll(tab.banner, { timeout: 10_000 }).toBe("Checking the study…");
  release();
  await tab.verdict("review");
});

test("a returning visitor sees the last verdict as provisional, and exports wait", async () => {
  const tab = await withAStoredPass();
  const release = await returnBeforeTheEngine(tab);
  expect(tab.banner()).toContain("provisional");
  await tab.click("Export", "Engineering exhibit");
  await expect.poll(tab.notices).toContain("Preparing the export");
  expect(tab.downloads).toHaveLength(0);
  release();
  await expect.poll(() => tab.downloads).toHaveLength(1);
  expect(await tab.downloads[0].text()).toContain("Passes");
});

test("the last visit's verdict goes if the engine cannot start", async () => {
  const tab = await withAStoredPass();
  const release = await returnBeforeTheEngine(tab);
  tab.profile.engineLoads = false;
  release();
  await expect.poll(tab.banner).toContain("nothing has been checked");
  expect(tab.banner()).not.toContain("Passes");
});

test("the last visit's verdict goes with an edit, and is not shown for the edited study", async () => {
  const tab = await withAStoredPass();
  await returnBeforeTheEngine(tab);
  await tab.edit("OLD");
  await tab.click("Delete");
  expect(tab.banner()).not.toContain("Passes");
  await tab.isSaved();
  tab.reloadAtOnce();
  await expect.poll(tab.title).toContain("Made up");
  expect((await tab.savedFile()).stations).toEqual([proposed()]);
  expect(tab.banner()).toContain("the engine");
  expect(tab.banner()).not.toContain("Passes");
});
