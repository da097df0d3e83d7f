/** The base map, over outlines and place names that show wherever its tiles do not. */
import { computed, effect } from "@preact/signals";
import L from "leaflet";
import { embedded } from "../site";
import { settings } from "../state/settings";
import { openings } from "../state/study";
import { firstAnswerShown } from "../state/ui";
import { textElement } from "./dom";
import { MARGIN, showNear } from "./outlines";
import { bundled, type Place } from "./places";

const USGS = "https://basemap.nationalmap.gov/arcgis/rest/services";
const usgsCredit =
  '<a href="https://www.usgs.gov/programs/national-geospatial-program/national-map" target="_blank" rel="noopener">USGS</a>';
const TILES = {
  usgs: [`${USGS}/USGSTopo/MapServer/tile/{z}/{y}/{x}`, usgsCredit],
  imagery: [`${USGS}/USGSImageryTopo/MapServer/tile/{z}/{y}/{x}`, usgsCredit],
  osm: [
    "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
    '© <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noopener">OpenStreetMap</a> contributors',
  ],
} as const;
const COUNTIES_FROM_ZOOM = 7;
const [ENOUGH_LABELS, MOST_LABELS] = [8, 30];
/** Between these latitudes there is no other country to draw. */
const INLAND = [32.8, 41.6] as const;

/** Gives how many were labeled. */
function labelPlaces(map: L.Map, labels: L.LayerGroup, places: Place[]): number {
  const [bounds, taken] = [map.getBounds(), [] as L.Point[]];
  const leastThousands = 4 ** (8 - map.getZoom());
  labels.clearLayers();
  for (const [name, , lat, lon, thousands] of places) {
    if (thousands < leastThousands || taken.length >= MOST_LABELS) break;
    if (!bounds.contains([lat, lon])) continue;
    const point = map.latLngToContainerPoint([lat, lon]);
    if (
      taken.some((other) => Math.abs(other.x - point.x) < 120 && Math.abs(other.y - point.y) < 44)
    )
      continue;
    taken.push(point);
    const icon = L.divIcon({ html: textElement("place", name), className: "", iconSize: [0, 0] });
    L.marker([lat, lon], { icon, pane: "backdrop", interactive: false, keyboard: false }).addTo(
      labels,
    );
  }
  return taken.length;
}

export function addBackdrop(map: L.Map): void {
  const pane = map.createPane("backdrop");
  pane.style.zIndex = "150";
  pane.setAttribute("aria-hidden", "true");
  const style = { renderer: L.canvas({ pane: "backdrop", padding: MARGIN }), interactive: false };
  const land = (color: string, fillColor: string): L.Polygon =>
    L.polygon([], { ...style, color, weight: 1.2, fillColor, fillOpacity: 1 }).addTo(map);
  const [abroad, states] = [land("#b9bdbd", "#ebeae3"), land("#8b949c", "#f7f6f1")];
  const counties = L.polyline([], { ...style, color: "#d3d2ca", weight: 0.8 }).addTo(map);
  const labels = L.layerGroup([], { attribution: "US Census, GeoNames, Natural Earth" }).addTo(map);
  // The whole country is drawn only where the study will be a while in coming.
  const waits = !embedded && location.hash !== "";
  const addStates = (): unknown => (openings.value > 0 || waits) && showNear(map, states, "states");
  effect(() => void addStates());
  map.on("moveend", addStates);

  const addDetail = (): void => {
    if (!firstAnswerShown.value) return;
    const bounds = map.getBounds().pad(MARGIN);
    if (bounds.getNorth() > INLAND[1] || bounds.getSouth() < INLAND[0])
      showNear(map, abroad, "abroad");
    showNear(map, counties, map.getZoom() < COUNTIES_FROM_ZOOM ? null : "counties");
    bundled<Place>("cities").then(async (cities) => {
      const count = labelPlaces(map, labels, cities);
      if (count < ENOUGH_LABELS && map.getZoom() >= COUNTIES_FROM_ZOOM)
        labelPlaces(map, labels, await bundled("places"));
    });
  };
  effect(addDetail);
  map.on("moveend", addDetail);

  const choice = computed(() => settings.value.baseMap);
  effect(() => {
    if (choice.value === "none") return;
    const [url, attribution] = TILES[choice.value];
    const layer = L.tileLayer(url, {
      attribution,
      maxNativeZoom: 16,
      referrerPolicy: "strict-origin-when-cross-origin",
    }).addTo(map);
    return () => void layer.remove();
  });
}
