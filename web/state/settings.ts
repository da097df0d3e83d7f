/** Preferences, kept in this browser where it allows. */
import { computed, signal } from "@preact/signals";
import { embedded, embeddedTerrain, query } from "../site";

export const BASE_MAPS = {
  usgs: "USGS topographic",
  imagery: "USGS imagery",
  osm: "OpenStreetMap",
  none: "Outlines only",
};

export interface Settings {
  us: boolean;
  terrainTiles: boolean;
  /** Empty for the site's own choice. */
  terrainUrl: string;
  baseMap: keyof typeof BASE_MAPS;
}

const KEY = "midband.settings";
const DEFAULTS: Settings = { us: false, terrainTiles: true, terrainUrl: "", baseMap: "usgs" };

function stored(): Settings {
  if (embedded) {
    return { ...DEFAULTS, us: query.get("units") === "us", terrainTiles: embeddedTerrain };
  }
  try {
    const { us, terrainTiles, terrainUrl, baseMap } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return {
      us: us === true,
      terrainTiles: terrainTiles !== false,
      terrainUrl: typeof terrainUrl === "string" ? terrainUrl : "",
      baseMap: Object.hasOwn(BASE_MAPS, baseMap) ? baseMap : DEFAULTS.baseMap,
    };
  } catch {
    return DEFAULTS;
  }
}

export const settings = signal(stored());
export const usUnits = computed(() => settings.value.us);

window.addEventListener("storage", ({ key }) => {
  if (key === KEY && !embedded) settings.value = stored(); // changed in another tab
});

export function changeSettings(changes: Partial<Settings>): void {
  settings.value = { ...settings.peek(), ...changes };
  try {
    if (!embedded) localStorage.setItem(KEY, JSON.stringify({ format: 1, ...settings.peek() }));
  } catch {
    // The choice still holds for this visit.
  }
}
