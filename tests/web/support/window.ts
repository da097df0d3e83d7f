/** The page's own script, less its map, loaded into a jsdom window of a profile. */
import { Script } from "node:vm";
import { build, type Plugin } from "esbuild";
import { type DOMWindow, JSDOM, VirtualConsole } from "jsdom";
import type { Profile, WebStorage } from "./profile";
import { python } from "./python";
import { SITE_URL, TILE_URL } from "./site";
import { StandInWorker } from "./worker";

const withoutTheMap: Plugin = {
  name: "without the map",
  setup: ({ onLoad }) =>
    onLoad({ filter: /MapPane\.tsx$/ }, () => ({ contents: "export const MapPane = () => null" })),
};
const { facts, opening } = await python<{ facts: object; opening: object }>("built_in");
const { outputFiles } = await build({
  entryPoints: ["web/pages/study.tsx"],
  bundle: true,
  write: false,
  plugins: [withoutTheMap],
  define: {
    "import.meta.url": JSON.stringify(`${SITE_URL}assets/build/study.js`),
    OPENING_VERDICT: JSON.stringify(opening),
  },
});
const script = new Script(outputFiles[0].text, { filename: "study.js" });

/** What jsdom lacks, or has in a form that Node's other classes do not accept. */
const FROM_NODE = {
  AbortController,
  AbortSignal,
  Blob,
  DOMException,
  File,
  Request,
  Response,
  TextDecoder,
  TextEncoder,
  performance,
};

export interface Loaded {
  window: DOMWindow;
  /** End the page as a browser does: nothing that it had under way comes to anything. */
  unload(): void;
}

type OnUnload = (end: () => void) => void;

function sharedStorage(profile: Profile, onUnload: OnUnload): object {
  const open = (name: string): IDBOpenDBRequest => {
    const request = profile.indexedDB.open(name);
    request.addEventListener("success", () => onUnload(() => request.result.close()));
    return request;
  };
  class BroadcastChannel extends EventTarget {
    constructor() {
      super();
      profile.channels.add(this);
      onUnload(() => profile.channels.delete(this));
    }
    postMessage(): void {
      const others = [...profile.channels].filter((one) => one !== this);
      for (const one of others) setTimeout(() => one.dispatchEvent(new Event("message")));
    }
  }
  return { indexedDB: { open }, localStorage: profile.localStorage, BroadcastChannel };
}

function network(profile: Profile, onUnload: OnUnload): object {
  const fetch = (url: string): Promise<Response> =>
    new Promise((resolve, reject) => {
      let deliver = resolve;
      onUnload(() => (deliver = () => {}));
      const [{ site }, { pathname }] = [profile, new URL(url)];
      site
        .answerAtFault(pathname)
        .then((faulty) => faulty ?? profile.busyWith(site.answer(pathname)))
        .then((response) => deliver(response), reject);
    });
  class Worker extends StandInWorker {
    constructor() {
      super(profile);
      onUnload(() => this.terminate());
    }
  }
  return { fetch, Worker };
}

function timers({ undrawn }: Profile, onUnload: OnUnload): object {
  const clear = (timer: NodeJS.Timeout): void => {
    clearTimeout(timer);
    undrawn.delete(timer);
  };
  const tracked =
    (start: typeof setTimeout) =>
    (run: (...args: unknown[]) => void, ms = 0, ...args: unknown[]) => {
      const timer = start(() => {
        undrawn.delete(timer);
        run(...args);
      }, ms);
      if (!ms) undrawn.add(timer);
      onUnload(() => clear(timer));
      return timer;
    };
  return {
    setTimeout: tracked(setTimeout),
    setInterval: tracked(setInterval),
    requestAnimationFrame: tracked(setTimeout),
    clearTimeout: clear,
    clearInterval: clear,
    cancelAnimationFrame: clear,
  };
}

/** jsdom draws nothing and saves no file. */
function addScreenAndDownloads(window: DOMWindow, downloads: Blob[]): void {
  const blobs: Blob[] = [];
  window.scrollTo = window.Element.prototype.scrollTo = () => {};
  window.HTMLDialogElement.prototype.showModal = function () {
    this.open = true;
  };
  window.URL.createObjectURL = (blob: Blob) => `blob:${blobs.push(blob) - 1}`;
  window.HTMLAnchorElement.prototype.click = function () {
    downloads.push(blobs[Number(this.href.replace("blob:", ""))]);
  };
}

export function load(
  profile: Profile,
  url: string,
  sessionStorage: WebStorage,
  downloads: Blob[],
): Loaded {
  const virtualConsole = new VirtualConsole();
  virtualConsole.on("jsdomError", (error) => profile.errors.push(error.cause ?? error));
  const options = { url, virtualConsole, runScripts: "outside-only", pretendToBeVisual: true };
  const dom = new JSDOM('<!doctype html><div id="app"></div>', options);
  const { window } = dom;
  const pack = profile.site.pack !== null;
  const config = { ...facts, terrainUrls: [TILE_URL], pack, lessons: [] };
  window.document.documentElement.dataset.config = JSON.stringify(config);

  let endings: (() => void)[] | null = [];
  const onUnload: OnUnload = (end) => (endings ? endings.push(end) : end());
  const globals = {
    ...FROM_NODE,
    ...sharedStorage(profile, onUnload),
    ...network(profile, onUnload),
    ...timers(profile, onUnload),
    sessionStorage,
  };
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(window, name, { value, configurable: true, writable: true });
  }
  addScreenAndDownloads(window, downloads);
  profile.options.prepare?.(window);
  script.runInContext(dom.getInternalVMContext());

  const unload = (): void => {
    window.dispatchEvent(new window.Event("pagehide"));
    for (const end of endings ?? []) end();
    endings = null;
  };
  return { window, unload };
}
