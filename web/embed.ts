/** `<midband-check>`: the page in a frame of its own, so that no style crosses in either direction. */
export {};

const PAGE = new URL("embed.html", (document.currentScript as HTMLScriptElement).src);
const FLAGS = ["readonly", "compact", "terrain"];

class MidbandCheck extends HTMLElement {
  static readonly observedAttributes = ["src", "study", "height", "units", "label", ...FLAGS];
  /** The latest result, as `midband check --json` gives it. */
  result: unknown = null;
  private readonly frame = document.createElement("iframe");
  private readonly watcher = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) this.load();
  });
  private loads = 0;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`
      :host { display: block; margin-block: 1em }
      :host([hidden]) { display: none }
      iframe { display: block; box-sizing: border-box; width: 100%; border: 1px solid #8886; border-radius: 8px }`);
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(this.frame);
  }

  connectedCallback(): void {
    window.addEventListener("message", this.receive);
    this.attributeChangedCallback();
  }

  disconnectedCallback(): void {
    window.removeEventListener("message", this.receive);
    this.watcher.disconnect();
  }

  attributeChangedCallback(name?: string): void {
    const height = this.getAttribute("height") ?? (this.hasAttribute("compact") ? "420" : "640");
    this.frame.style.height = /^[\d.]+$/.test(height) ? `${height}px` : height;
    this.frame.title = this.getAttribute("label") ?? "Midband channel check";
    if (this.isConnected && name !== "height" && name !== "label") this.watcher.observe(this);
  }

  private load(): void {
    this.watcher.disconnect();
    const url = new URL(PAGE);
    for (const flag of FLAGS) if (this.hasAttribute(flag)) url.searchParams.set(flag, "1");
    if (this.getAttribute("units") === "us") url.searchParams.set("units", "us");
    url.searchParams.set("load", String(++this.loads));
    if (this.hasAttribute("src")) url.searchParams.set("hosted", "1");
    else if (this.hasAttribute("study")) url.hash = `study=${this.getAttribute("study")}`;
    this.frame.src = url.href;
  }

  /** The study is fetched from here, where it is on the page's own origin. */
  private async sendStudy(): Promise<void> {
    const name = this.getAttribute("src") ?? "";
    const send = (message: object): void =>
      this.frame.contentWindow?.postMessage({ midband: "study", name, ...message }, PAGE.origin);
    try {
      const response = await fetch(name);
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      send({ data: await response.arrayBuffer() });
    } catch (error) {
      send({
        error: `${name} could not be downloaded (${error instanceof Error ? error.message : error})`,
      });
    }
  }

  private readonly receive = ({ source, origin, data }: MessageEvent): void => {
    if (source !== this.frame.contentWindow || origin !== PAGE.origin) return;
    const emit = (type: string, detail: unknown): boolean =>
      this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
    if (data?.midband === "waiting") this.sendStudy();
    if (data?.midband === "error") emit("midband:error", data.message);
    if (data?.midband === "result") {
      this.result = data.result;
      emit("midband:result", data.result);
    }
  };
}

/** A figure's button. The live check lies exactly over the figure, so nothing on the page moves. */
class MidbandLive extends HTMLElement {
  private check?: HTMLElement;

  constructor() {
    super();
    this.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement) this.toggle(target);
    });
  }

  private toggle(button: HTMLButtonElement): void {
    button.textContent = this.check ? "Try it live" : "Back to the figure";
    this.check?.remove();
    this.check = this.check ? undefined : document.createElement("midband-check");
    if (!this.check) return;
    for (const { name, value } of this.attributes) this.check.setAttribute(name, value);
    this.check.setAttribute("compact", "");
    this.check.setAttribute("height", "100%");
    this.parentElement?.querySelector(".midband-stage")?.append(this.check);
  }
}

if (!customElements.get("midband-check")) customElements.define("midband-check", MidbandCheck);
if (!customElements.get("midband-live")) customElements.define("midband-live", MidbandLive);
