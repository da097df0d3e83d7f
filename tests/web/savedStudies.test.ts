/** The study in this browser's storage: what outlasts a reload, and what a fault there costs. */
import { describe, expect, test, vi } from "vitest";
import { FROZEN_RELEASES, frozen } from "./support/frozen";
import { Profile } from "./support/profile";
import { Site } from "./support/site";
import { incumbent, proposed, study } from "./support/studies";
import { FIND, onChannel, Tab, visit } from "./support/tab";

async function lowerThePower(tab: Tab): Promise<void> {
  await tab.edit("NEW");
  await tab.fill({ ERP: 10 });
  await tab.verdict("pass");
}

/** A first visit to a browser that already holds some records and settings. */
async function visitWith(records: object, localStorage: object = {}): Promise<Tab> {
  const profile = new Profile(new Site());
  await profile.store("midband", "studies", records);
  for (const [key, text] of Object.entries(localStorage)) profile.localStorage.setItem(key, text);
  const tab = new Tab(profile);
  await tab.verdict();
  return tab;
}

describe("a reload", () => {
  test("keeps an edit that the engine had yet to apply", async () => {
    const tab = await onChannel(await new Site().publish(), 856.025, "pass");
    const release = tab.profile.holdEngine();
    await tab.fill({ ERP: 45 });
    tab.reloadAtOnce();
    release();
    await tab.verdict("pass");
    expect((await tab.savedFile()).stations[0].erp_w).toBe(45);
  });

  test("keeps an edited license, which also outlasts the next look for data", async () => {
    const tab = await onChannel(await new Site().publish(), 856.025, "pass");
    await tab.edit("WZZ0002");
    await tab.fill({ Frequencies: 856.025 });
    await tab.verdict("fail");
    await tab.reload();
    await tab.verdict("fail");
    expect(await tab.exhibit()).toContain("WZZ0002-2 edited");
    await tab.edit("New site");
    await tab.fill({ Latitude: 38.5001 });
    expect((await tab.savedFile()).stations[0].lat).toBe(38.5001);
    await tab.verdict("fail", "edited");
  });
});

test("an address replaces the visitor's study only once the new study is changed", async () => {
  const tab = await visit("", await new Site().publishSurveyed());
  await tab.open(study([proposed()], { title: "Mine" }));
  await tab.isSaved();
  for (const title of ["Mine", "A new site at 38.5, -98"]) {
    tab.arriveAt(FIND);
    await tab.channels();
    if (title !== "Mine") {
      await tab.press("[aria-label=Channels] button");
      await tab.isSaved();
    }
    tab.arriveAt("");
    await tab.verdict();
    expect(tab.title()).toBe(title);
  }
});

test("licenses that an edit leaves unchanged are not written again", async () => {
  const put = vi.spyOn(IDBObjectStore.prototype, "put");
  const [near, far] = [incumbent(), incumbent(200, { id: "FAR" })];
  const tab = await visit();
  await tab.open(
    study([{ ...near, source: "uls" }, proposed(), { ...far, source: "uls" }]),
    "fail",
  );
  await lowerThePower(tab);
  await tab.isSaved();
  expect(put.mock.calls.filter(([, key]) => String(key).startsWith("licenses of"))).toHaveLength(1);
  const before = await tab.savedFile();
  await tab.reload();
  expect(await tab.savedFile()).toEqual(before);
});

test.each(FROZEN_RELEASES)("the storage of tests/frozen/%s opens whole", async (folder) => {
  const { indexedDB, localStorage } = frozen(folder, "browser-storage.json");
  const tab = await visitWith(indexedDB.entries, localStorage);
  expect(await tab.savedFile()).toEqual(frozen(folder, "study.json"));
  expect(tab.firstPair()).toContain("41.4 mi");
});

describe("storage that fails", () => {
  async function expectTheWorkToGoOn(tab: Tab, words: string): Promise<void> {
    const [ours, theirs] = [90, 120].map((haat_m) => ({ radial_haat_m: Array(8).fill(haat_m) }));
    await tab.open(study([proposed(ours), incumbent(66.61, theirs)]), "fail");
    await lowerThePower(tab);
    expect(tab.notices()).toContain(words);
    expect((await tab.savedFile()).stations[0].erp_w).toBe(10);
  }

  test("is said to be full, and the study can still be saved to a file", async () => {
    vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(() => {
      throw new DOMException("", "QuotaExceededError");
    });
    await expectTheWorkToGoOn(await visit(), "storage is full");
  });

  test("is said to be refused, and the study can still be saved to a file", async () => {
    const get = (): never => {
      throw new DOMException("", "SecurityError");
    };
    const prepare = (window: object): void => {
      for (const name of ["indexedDB", "localStorage", "sessionStorage", "caches"]) {
        Object.defineProperty(window, name, { get });
      }
    };
    await expectTheWorkToGoOn(await visit("", new Site(), { prepare }), "storage is not available");
  });
});

test.each([
  ["text", "{half", "is damaged"],
  ["a null station", { format: 1, study: { stations: [null] } }, "is damaged"],
  ["its licenses lost", { format: 2, places: [], study: { stations: [] } }, "is damaged"],
  ["a later format", { format: 9, study: { a: 1 } }, "newer Midband"],
])("an unreadable record (%s) is reported and can be downloaded", async (_, record, words) => {
  const tab = await visitWith({ latest: "x", x: record }, { "midband.settings": "{half" });
  expect(tab.notices()).toContain(words);
  expect(JSON.parse(await tab.download("Download it"))).toEqual(record.study ?? record);
});

test("a stored study with an invalid station never passes", async () => {
  const stored = study([proposed(), incumbent(100), incumbent(60, { id: "BAD", haat_m: "high" })]);
  const tab = await visitWith({
    latest: "x",
    x: { format: 1, id: "x", revision: 1, study: stored },
  });
  await tab.verdict("review", "BAD was left out");
});

describe("after the first edit", () => {
  async function editWhereItAnswers(granted: boolean): Promise<Tab> {
    const persist = vi.fn(async () => granted);
    const prepare = ({ navigator }: Window) => Object.assign(navigator, { storage: { persist } });
    const tab = await visit("", new Site(), { prepare });
    await tab.isSaved();
    expect(persist).not.toHaveBeenCalled();
    await tab.edit("New site");
    await tab.fill({ ERP: 5 });
    await tab.verdict("pass");
    expect(persist).toHaveBeenCalledOnce();
    return tab;
  }

  test("the study is called saved if the browser agrees to keep it", async () => {
    const tab = await editWhereItAnswers(true);
    expect(tab.text(".save-state")).toBe("Saved in this browser");
  });

  test("a copy is offered if the browser refuses to keep the study", async () => {
    const tab = await editWhereItAnswers(false);
    expect(tab.text(".save-state")).toContain("may clear it");
    expect(JSON.parse(await tab.download("Get a copy")).stations[0].erp_w).toBe(5);
  });
});
