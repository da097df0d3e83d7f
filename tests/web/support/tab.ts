/** One tab of the page, worked as a user would work it. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, vi } from "vitest";
import type { ChannelRow, Study } from "../../../web/engine/contracts";
import { type Options, Profile, WebStorage } from "./profile";
import { SITE_URL, Site } from "./site";
import { type Loaded, load } from "./window";

/** Names that begin other names, and so must match whole. */
const WHOLE_NAMES = ["Study", "Export", "Undo", "Delete", "Name", "Role", "Title", "Pool"];

const PAIRS = "[aria-label='Pairs by license'] > li";

const textOf = (element: Element): string => element.textContent.replace(/\s+/g, " ").trim();
const nameOf = (element: Element): string => element.getAttribute("aria-label") ?? textOf(element);
const until = <T>(look: () => T | Promise<T>): Promise<T> =>
  vi.waitFor(look, { interval: 5, timeout: 60_000 });

export class Tab {
  readonly sessionStorage = new WebStorage();
  readonly downloads: Blob[] = [];
  private page: Loaded;
  private titles = 0;

  /** `address` is a link, or what follows the site's own address. */
  constructor(
    readonly profile: Profile,
    address = "",
  ) {
    this.arriveAt(address);
    onTestFinished(() => {
      this.page.unload();
      expect(profile.errors).toEqual([]);
    });
  }

  get window(): Loaded["window"] {
    return this.page.window;
  }

  /** Load the page anew. */
  arriveAt(address: string): void {
    this.page?.unload();
    const url = new URL(address, SITE_URL).href;
    this.page = load(this.profile, url, this.sessionStorage, this.downloads);
  }

  /** Change the address within the open page. */
  enterAddress(fragment: string): void {
    this.window.location.hash = fragment;
  }

  reloadAtOnce(): void {
    this.arriveAt(this.window.location.href);
  }

  async reload(): Promise<void> {
    await this.isSaved();
    this.reloadAtOnce();
    await this.verdict();
  }

  /** Another tab of the same browser. */
  beside(address = ""): Tab {
    return new Tab(this.profile, address);
  }

  all(selector: string): HTMLElement[] {
    return [...this.window.document.querySelectorAll(selector)];
  }

  /** The text of the first element that a selector finds. It throws if there is none. */
  text(selector: string): string {
    const [first] = this.all(selector);
    if (!first) throw new Error(`There is no ${selector}. The page says: ${this.text("body")}`);
    return textOf(first);
  }

  texts(selector: string): string[] {
    return this.all(selector).map(textOf);
  }

  /** Wait for an element, and give the text that it first has. */
  waitFor(selector: string): Promise<string> {
    return until(() => this.text(selector));
  }

  readonly banner = (): string => this.text("[aria-label=Verdict]");
  readonly notices = (): string => this.text(".notices");
  readonly title = (): string => this.text("h1");
  readonly panel = (): string => this.text("[role=tabpanel]");
  readonly firstPair = (): string => this.text(PAIRS);
  readonly dialog = (): string => this.text("dialog");
  readonly importEffect = (): string => this.text("[aria-label='What this import changes']");
  readonly alert = (): string => this.text("[role=alert]");

  /** Wait for a final verdict, and for a certain one if given, with nothing left under way. */
  verdict(expected?: string, words = ""): Promise<void> {
    return until(async () => {
      await this.profile.atRest();
      const wanted = expected ? `[data-verdict=${expected}]` : "";
      expect(this.text(`[data-settled=true]${wanted}`)).toContain(words);
    });
  }

  isSaved(): Promise<unknown> {
    return until(() => this.profile.atRest().then(() => this.text("[data-state=saved]")));
  }

  /** Wait for the finder's last pass, and give its result by frequency. */
  async channels(): Promise<Record<number, ChannelRow>> {
    await this.waitFor("[data-powers=true]");
    const { channels } = await this.window.midband.channels();
    return Object.fromEntries(channels.map((row: ChannelRow) => [row.mhz, row]));
  }

  async verdictsOn(...frequencies_mhz: number[]): Promise<string[]> {
    const rows = await this.channels();
    return frequencies_mhz.map((mhz) => rows[mhz].verdict);
  }

  /** Wait for a control that is drawn and enabled. While a dialog is open, only its own can. */
  private control(selector: string, name: string): Promise<HTMLElement> {
    const fits = (element: Element): boolean =>
      WHOLE_NAMES.includes(name)
        ? nameOf(element) === name
        : nameOf(element).toLowerCase().includes(name.toLowerCase());
    return until(() => {
      const [within = this.window.document] = this.all("dialog");
      const found = [...within.querySelectorAll(selector)].find(fits);
      if (found && !found.disabled && !this.profile.undrawn.size) return found;
      throw new Error(`“${name}” cannot be used. The page says: ${this.text("body")}`);
    });
  }

  async click(...names: string[]): Promise<void> {
    for (const name of names) await this.press("button:not([role]), summary", name);
  }

  async press(selector: string, name = ""): Promise<void> {
    (await this.control(selector, name)).click();
    await nextTurn();
  }

  show(tab: string): Promise<void> {
    return this.press("[role=tab]", tab);
  }

  async edit(station: string): Promise<void> {
    await this.show("Stations");
    if (this.panel().includes("All stations")) await this.click("All stations");
    await this.press("[aria-label=Stations] button", station);
  }

  async field(label: string): Promise<HTMLInputElement> {
    const found = await this.control("label, :is(input, select, textarea)[aria-label]", label);
    return found.control ?? found;
  }

  async valueOf(label: string): Promise<string> {
    return (await this.field(label)).value;
  }

  async tick(label: string): Promise<void> {
    (await this.field(label)).click();
  }

  /** Type in each field or choose from its list, and leave it. */
  async fill(texts: Record<string, string | number>): Promise<void> {
    for (const [label, text] of Object.entries(texts)) {
      const field = await this.field(label);
      for (const type of ["input", "change"]) {
        field.value = String(text);
        field.dispatchEvent(new this.window.Event(type, { bubbles: true }));
      }
    }
  }

  /** Start a new study from the Find a channel form. */
  async findChannelsAt(where: string, antenna_agl_m: number): Promise<void> {
    await this.click("Study", "Find a channel");
    await this.fill({ "Where?": where, "Antenna above ground": antenna_agl_m });
    await this.click("Show the channels");
    await until(() => expect(this.all("form.find")).toEqual([]));
    expect(this.title()).toContain("A new site");
  }

  /** Give the finder's new site a frequency, and wait for the verdict. */
  async takeChannel(mhz: number, verdict?: string): Promise<Tab> {
    await this.channels();
    await this.edit("New site");
    await this.fill({ Frequencies: mhz });
    await this.verdict(verdict);
    return this;
  }

  async openFirstPair(): Promise<void> {
    await this.show("Results");
    await this.press(`${PAIRS} button`);
  }

  /** Say that the worst neighbor has given its letter. */
  async markTheLetter(): Promise<void> {
    await this.openFirstPair();
    await this.tick("We have a letter");
    await this.verdict("conditional");
  }

  async chooseFiles(files: File[], buttons = ["Study", "Open a file"]): Promise<void> {
    await this.click(...buttons);
    const [input] = this.all("input[type=file]");
    Object.defineProperty(input, "files", { value: files });
    input.dispatchEvent(new this.window.Event("change"));
  }

  /** Accept the import dialog, by its button's words if they are given, and see it close. */
  async acceptImport(button = "Import"): Promise<void> {
    await this.press(".primary", button);
    await until(() => expect(this.texts("dialog")).toEqual([]));
  }

  /** Import files. With `effect`, the dialog must first say that of what they change. */
  async import(files: File[], effect?: string): Promise<void> {
    await this.chooseFiles(files);
    if (effect !== undefined) await until(() => expect(this.importEffect()).toContain(effect));
    await this.acceptImport();
  }

  async open(study: Study, verdict?: string): Promise<void> {
    const titled = { title: `Made up ${++this.titles}`, ...study };
    await this.chooseFiles([new File([JSON.stringify(titled)], "study.json")]);
    await until(() => expect(this.title()).toBe(titled.title));
    await this.verdict(verdict);
  }

  async download(...buttons: string[]): Promise<string> {
    const before = this.downloads.length;
    await this.click(...buttons);
    await until(() => expect(this.downloads.length, this.notices()).toBe(before + 1));
    return this.downloads[before].text();
  }

  exhibit(): Promise<string> {
    return this.download("Export", "Engineering exhibit");
  }

  async savedFile(): Promise<Study> {
    return JSON.parse(await this.download("Study", "Save to a file"));
  }
}

/** Open the page in a new browser, without waiting for anything. By default the site has no data. */
export const arrive = (address = "", site = new Site(), options?: Options): Tab =>
  new Tab(new Profile(site, options), address);

/** Open the page in a new browser, and wait for its first final verdict. */
export async function visit(...how: Parameters<typeof arrive>): Promise<Tab> {
  const tab = arrive(...how);
  await tab.verdict();
  return tab;
}

/** The address of the finder for a new site, in the middle of the made-up licenses. */
export const FIND = "#find=38.5,-98,90";

/** A new site there on one frequency, once it has the verdict given. */
export async function onChannel(site: Site, mhz: number, verdict?: string): Promise<Tab> {
  return arrive(FIND, site).takeChannel(mhz, verdict);
}
